// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHORTCUTS_H
#define SE1P_SHORTCUTS_H

#include "pointers.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

class PairWrapper;

/// Decides, as a run is initialized, which shortcuts a simd pair style may take: its own neighbor
/// list, mixed precision, and another Coulomb cutoff and split. Each needs a state in which it is
/// safe, and that every style in use is known not to see it.
///
/// Each member returns what stands in the way, such as "fix numdiff"; empty if nothing does.
class Shortcuts : protected Pointers {
 public:
  explicit Shortcuts(class LAMMPS *lmp) : Pointers(lmp) {}

  /// What is known to need the stock style and its list.
  std::string against_own_list(PairWrapper &style) const;
  /// A style that may need them, since it is not known.
  std::string doubt_about_own_list(const PairWrapper &style) const;

  /// Cutoffs of a plain lj/cut for which the list of LAMMPS is faster. The style has been
  /// initialized. Collective.
  std::string doubt_about_gain(class Pair &stock) const;

  /// A style that is not known, and so may compute forces with new lists without telling the fixes.
  std::string against_many_body_lists(const PairWrapper &style) const;

  std::string against_mixed_precision() const;
  /// Whether the run only evaluates given positions.
  bool is_single_point() const;
  /// Whether the styles are being initialized for a command that needs no forces.
  bool only_writes_file() const;
  /// What makes the total force depend on the split, and so stands against any other. Collective.
  std::string upsetter_of_total() const;
  /// What sees the two shares of the total.
  std::string viewer_of_shares() const;
  /// A fix that can bring in charges, or change their types or groups, within a run.
  std::string changer_of_charges() const;

 private:
  struct Style {
    std::string category, name;
    const class Compute *compute = nullptr;

    std::string title() const;
  };

  /// The styles that put the forces together: the integrator, the bond styles, and a hybrid
  /// that holds `pair`.
  std::vector<Style> force_styles(const class Pair &pair) const;
  /// The fixes, the computes, and the command that is being run.
  std::vector<Style> other_styles() const;
  /// An exclusion that leaves out a pair of charges, or may come to within a run. Collective.
  std::string exclusion_of_charges() const;
  /// The first that is not known or that sees the shortcut.
  std::string first_to_see(unsigned shortcut, const std::vector<Style> &styles) const;
  /// The same among all styles.
  std::string first_to_see_split(unsigned how) const;
};

/// The styles of a category that this LAMMPS has.
std::vector<std::string> registered_styles(LAMMPS *lmp, const char *category);

}    // namespace LAMMPS_NS

#endif
