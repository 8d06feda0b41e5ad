// SPDX-License-Identifier: GPL-2.0-or-later

// What the simd electrode fixes and the electrode kspace styles know of each other.

#ifndef SE1P_ELECTRODE_INTERFACES_H
#define SE1P_ELECTRODE_INTERFACES_H

#include <string>

namespace LAMMPS_NS {

class ElectrodeMesh {
 public:
  /// False while a stock style does the work.
  virtual bool has_mesh() const = 0;
  /// Takes the positions for the calls that follow. Collective.
  virtual void place_sites() = 0;
  /// Adds the Fourier part of the potential of these charges at this rank's electrode atoms, with
  /// the smooth part of each one's own. Both arrays are by atom. Collective.
  virtual void add_potentials(const double *charges, double *potentials) = 0;

 protected:
  ~ElectrodeMesh() = default;
};

class SimdElectrodes {
 public:
  /// What only the stock fix can take of the command, such as "the keyword write_inv"; or empty.
  virtual std::string stock_syntax() const = 0;
  virtual bool has_finite_field() const = 0;
  /// Whether the electrodes draw their charge from a ground.
  virtual bool is_grounded() const = 0;

 protected:
  ~SimdElectrodes() = default;
};

}    // namespace LAMMPS_NS

#endif
