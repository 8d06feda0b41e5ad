// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CAPACITOR_H
#define SE1P_CAPACITOR_H

#include "simulation.h"

namespace se1p::testing {

/// Volts for one e per Angstrom.
constexpr double volts = 14.399645;
constexpr double tenth_of_a_millivolt = 1e-4;

/// The options of a LAMMPS that runs the simd fixes.
inline const std::vector<std::string> simd_suffix{"-sf", "simd"};

/// Uncharged atoms on a cylinder about the z axis, on a square net with about this spacing.
System electrode_tube(double radius, double period, double spacing);

/// A few ions between two tubes with radii of 3 and 9 Angstrom, and a period of 10.
System gap_ions();

/// The groups inner, outer and ions, with se1p/electrode at 1e-6. Any may be empty.
class Capacitor : public Simulation {
 public:
  struct Parts {
    System inner = electrode_tube(3.0, 10.0, 2.0);
    System outer = electrode_tube(9.0, 10.0, 2.5);
    System ions = gap_ions();
  };

  explicit Capacitor(const Parts &parts, Script script = {}, std::vector<std::string> options = {});

  /// Gives the ions, which move in NVE, a temperature.
  void heat();

  /// The potential in volts of each electrode atom, as a Gaussian charge, by the exact sum.
  std::vector<double> potentials();

  /// The rms difference in volts of those from the given ones. If `floating`, up to a constant.
  double potential_error(double inner, double outer, bool floating);

  std::array<double, 2> eta{1.805, 1.805};    ///< of the inner and the outer atoms
  double m_site = 0.0;    ///< the alpha of with_m_sites, if the ions are four-site water

 private:
  std::size_t inner_count_, electrode_count_;
};

/// Uncharged atoms on a 12 x 12 square net, at this height along the solver's x.
System electrode_plate(double height, const UnitCell &cell);

/// Two of those, at 3 and 16, with a few ions between them.
Capacitor::Parts plates_with_ions(const UnitCell &cell);

/// Soft atoms with se/electrode.
Script soft_atoms(int axis = 2);

/// Tubes with water between them, whose atoms are bonded in threes like those of the water.
Capacitor::Parts tubes_with_water();
/// The script for those with TIP4P water, and its alpha.
Script four_site_capacitor();
constexpr double capacitor_m_site = 0.15 / 0.5773590;

}    // namespace se1p::testing

#endif
