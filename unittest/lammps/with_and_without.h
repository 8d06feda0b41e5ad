// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WITH_AND_WITHOUT_H
#define SE1P_WITH_AND_WITHOUT_H

#include "simulation.h"

namespace se1p::testing {

/// Any script, with the suffix simd and without it. Its atoms must have the IDs from 1 on.
class WithAndWithout {
 public:
  explicit WithAndWithout(int threads = 1);

  /// The commands find this in ${data}.
  void write_data(const std::string &content);
  void run(const std::string &commands);

  /// Makes each run that follows keep these per-atom values, each a compute with its keywords.
  void tally_atoms(const std::vector<std::string> &computes);

  /// Expects the rms difference of the forces, and of each per-atom value, to be within `tolerance`
  /// times their rms; and that of each formula, within that times its size and the rms force.
  void expect_same(const std::vector<std::string> &formulas, double tolerance);

  /// Expects the work of the simd forces along random moves to be the change of the energy.
  void expect_forces_from_energy(double step, double tolerance);

  /// Expects the energy of a run in NVE to stray no further with the suffix than without.
  void expect_no_more_drift(int steps);

  Instance stock, simd;
  /// Whether forces and per-atom values may also differ by three times the stock forces' own
  /// rounding.
  bool allows_for_rounding = false;

 private:
  /// The relative rounding error of the stock forces, from their second differences over tiny
  /// moves.
  double stock_rounding();

  std::vector<std::pair<std::string, int>> per_atom_{
      {"f", 3}};    ///< with their numbers of columns
};

/// The six components of the pressure.
inline const std::vector<std::string> pressures{"pxx", "pyy", "pzz", "pxy", "pxz", "pyz"};

}    // namespace se1p::testing

#endif
