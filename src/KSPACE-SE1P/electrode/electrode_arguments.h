// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_ARGUMENTS_H
#define SE1P_ELECTRODE_ARGUMENTS_H

#include "pointers.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace LAMMPS_NS {

/// The command of an electrode fix, and what fix_modify has added.
class ElectrodeArguments : protected Pointers {
 public:
  enum class Kind { conp, conq, thermo };

  /// A number, or an equal-style variable.
  struct Value {
    double number = 0.0;
    std::string variable;
  };

  ElectrodeArguments(class LAMMPS *lmp, Kind kind, std::vector<std::string> given);

  /// Returns how many of the words of fix_modify it has taken.
  int modify(int narg, char **arg);

  std::string stock_style() const;
  std::string subject() const { return "Fix " + stock_style() + "/simd"; }
  /// Ends in an error on all ranks. `complaint` follows the subject.
  [[noreturn]] void refuse(const std::string &complaint) const;

  /// The bit of each electrode's group, and all of them.
  int bit(std::size_t electrode) const;
  int all_bits() const;

  const Kind kind;
  const std::vector<std::string> words;
  /// What only a stock fix has, such as "the keyword write_inv". The words after it are not read.
  std::string stock_syntax;

  std::vector<int> groups;
  std::vector<Value> values;    ///< the potential or the charge of each
  double eta = 0.0;
  int eta_property = -1;    ///< in Atom::dvector
  bool symmetric = false, finite_field = false;
  std::optional<Value> total_charge;
  /// Of algo cg and mat_cg: the sum of the squared residuals, as charge over length.
  std::optional<double> threshold;
  double temperature = 0.0, relaxation_time = 0.0;
  int seed = 0;

  std::map<int, double> hardness;    ///< by type, in the Thomas-Fermi model
  bool timed = false;

 private:
  /// Returns how many words it has taken, from the keyword on.
  std::size_t take_keyword(std::size_t place);
  void add_electrode(const std::string &name, const std::string &value);
  Value value_of(const std::string &word) const;
  void take_thomas_fermi(char **arg);
  void check() const;
};

}    // namespace LAMMPS_NS

#endif
