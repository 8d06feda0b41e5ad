// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FINITE_FIELD_H
#define SE1P_FINITE_FIELD_H

#include "electrode/electrode_atoms.h"
#include "sites/tip4p_water.h"

namespace LAMMPS_NS {

/// The keyword ffield: in a periodic box, a uniform field along z applies the voltage between two
/// electrodes. Dufils, Jeanmairet, Rotenberg, Sprik and Salanne, Phys. Rev. Lett. 123, 195501
/// (2019).
class FiniteField : protected Pointers {
 public:
  /// Finds the upper electrode, and defines the variables that the stock fix defines.
  FiniteField(class LAMMPS *lmp, const ElectrodeArguments &arguments);

  /// Scripts know the stock fix's field as a fix efield, so that has to exist. It gets no strength,
  /// since it would miss the M sites of water, and could not minimize. Without it, there is no
  /// field.
  void define_fix() const;
  bool is_on() const;

  /// Sets the field's shares of the potential.
  void follow(se1p::Electrodes &electrodes);

  /// `voltage` is the first potential less the second. `water` may be null.
  void add_forces(double voltage, const Tip4pWater *water) const;
  /// That of all charges in the field. Collective.
  double energy(double voltage, const ElectrodeAtoms &atoms, const Tip4pWater *water) const;

 private:
  /// 1 if the first electrode is the lower one, and else -1.
  double sign() const { return upper == 1 ? 1.0 : -1.0; }
  double force_on_unit_charge(double voltage) const;

  const ElectrodeArguments &arguments;
  std::string fix_id;
  std::size_t upper = 0;
};

}    // namespace LAMMPS_NS

#endif
