// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TWINS_H
#define SE1P_TWINS_H

#include "simulation.h"

namespace se1p::testing {

/// The same simulation twice: with the stock pair styles, and with the suffix simd.
class Twins {
 public:
  Twins(const System &system, const Script &script) : Twins(system, script, script, 1) {}
  Twins(const System &system, const Script &script, const Script &simd_script, int threads);

  void run(const std::string &commands);
  void tally_atoms();

  /// Expects the forces of the last step to agree within the sum of the accuracies, and energies
  /// and virials, per atom and in total, within ten Angstrom times that.
  void expect_same(double tolerance);

  Simulation stock, simd;
};

/// The commands for a stock style that has a simd twin, with a Coulomb cutoff of 8, for the three
/// types of a Script. `place` is below count(); 1 and 7 are for TIP4P.
struct StockStyle {
  using Coefficients = std::vector<std::pair<std::string, std::string>>;    ///< types, and values

  explicit StockStyle(int place);
  StockStyle(std::string name, std::string arguments, Coefficients coefficients) :
      name(std::move(name)), arguments(std::move(arguments)), coefficients(std::move(coefficients))
  {
  }
  static int count();

  std::string commands() const;
  /// What the style needs of the atoms, for a mixed_liquid. The commands begin with it.
  std::string preparation() const;
  /// The form of the solver that goes with the style, or none.
  std::string kspace(const std::string &solver) const;
  /// Whether it needs a kspace style.
  bool has_coulomb() const { return name.find("/long") != std::string::npos; }
  bool is_tip4p() const { return name.find("tip4p") != std::string::npos; }

  std::string name, arguments;
  Coefficients coefficients;
};

/// Water, two ions, and uncharged atoms: each three are one molecule.
System mixed_liquid(double period, std::uint64_t seed);

}    // namespace se1p::testing

#endif
