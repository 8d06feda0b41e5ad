// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WITH_AND_WITHOUT_H
#define SE1P_WITH_AND_WITHOUT_H

#include "simulation.h"

#include <optional>

namespace se1p::testing {

/// Any script, with the suffix simd and without it. Its atoms must have the IDs from 1 on.
class WithAndWithout {
 public:
  explicit WithAndWithout(int threads = 1);

  /// Adds a second run without the suffix, which the caller makes round in another way. The
  /// comparisons of
  /// forces and per-atom values then also allow for three times the largest difference between
  /// those two.
  Instance &add_control() { return *all_.emplace_back(&control_.emplace()); }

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

 private:
  std::optional<Instance> control_;
  double scatter_ = 0.0;
  std::vector<Instance *> all_{&stock, &simd};
  std::vector<std::pair<std::string, int>> per_atom_{
      {"f", 3}};    ///< with their numbers of columns
};

/// The six components of the pressure.
inline const std::vector<std::string> pressures{"pxx", "pyy", "pzz", "pxy", "pxz", "pyz"};

}    // namespace se1p::testing

#endif
