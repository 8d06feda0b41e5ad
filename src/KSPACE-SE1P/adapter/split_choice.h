// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPLIT_CHOICE_H
#define SE1P_SPLIT_CHOICE_H

#include "adapter/coulomb_pairs.h"
#include "adapter/simulation_setting.h"
#include "core/tuning/cutoff.h"

#include <optional>

namespace LAMMPS_NS {

/// Chooses how the sum is shared between the pair styles and the solver: the split, the Coulomb
/// cutoff, and the ghost atoms that this needs. Its members are collective.
class SplitChoice : protected Pointers {
 public:
  explicit SplitChoice(class LAMMPS *lmp) : Pointers(lmp), pairs(lmp), setting(lmp) {}

  /// Takes the keyword cutoff/check or split with its value, or returns false.
  bool take_keyword(int narg, char **arg);

  /// Call at the start of each initialization, with the value of cutoff/adjust.
  void review_input(bool adjust);
  /// Call when the pair style has been initialized, since only then does a hybrid show which
  /// sub-style has which pairs. `charged` has the number of charged atoms by type. Returns whether
  /// the choice has to be made again.
  bool review_pair_style(const std::vector<double> &charged);

  /// Why the run must have the cutoff and the G vector that it would have without the suffix; empty
  /// if it need not.
  std::string keeper() const { return forces_prolate() ? "" : keeper_of_cutoff(); }
  /// With a keeper: whether even the total force depends on the split, and whether anything but the
  /// pair style would see another.
  bool total_depends() const { return !upsetter.empty() || !gap.empty(); }
  bool shares_are_seen() const { return total_depends() || !watcher.empty(); }
  /// Whether the cutoff may grow: to save time, and to suit a G vector that has to be kept.
  bool may_lengthen() const;
  bool may_lengthen_for_xi() const;

  /// Sets the split and the cutoff, for settings that have the user's. `previous` is the last
  /// run's cutoff, or zero.
  void choose(se1p::Settings &wanted, const se1p::Charges &charges, const se1p::UnitCell &cell,
              double previous);
  /// After choose, for a G vector that has to be kept: lengthens the cutoff as far as the accuracy
  /// needs, if the pair styles allow it.
  void lengthen_for(double xi, se1p::Settings &wanted, const se1p::Charges &charges,
                    const se1p::UnitCell &cell);
  /// Within a run: changes the cutoff if another is much cheaper, and returns whether it has.
  bool choose_again(se1p::Settings &wanted, const se1p::Charges &charges,
                    const se1p::UnitCell &cell);
  /// If the user's cutoff was kept although a far longer one would be far cheaper.
  const std::optional<se1p::CutoffChoice> &advice() const { return advised; }
  /// The log's line on the split.
  std::string describe(const se1p::Settings &chosen) const;

  /// Removes the fix that keeps the ghosts.
  void retire();

 private:
  /// The first thing that can see the split.
  std::string viewer() const;
  std::string keeper_of_cutoff() const { return checks_cutoff || !can_overrule ? viewer() : ""; }
  bool ghosts_may_grow() const;
  /// The longest cutoff that LAMMPS can keep ghosts for, if they may grow.
  double longest_cutoff() const;
  /// How much further than the cutoff the ghosts must reach.
  double ghost_margin() const;
  void set_ghosts(double cutoff);
  /// What the initialized pair style shows to stand in the way; empty if nothing does.
  std::string find_gap(const std::vector<double> &charged) const;
  /// What cannot work with the prolate split at all.
  std::string needs_gaussian() const;
  bool forces_prolate() const;
  /// The obstacle to the prolate split; empty if there is none.
  std::string against_prolate(const se1p::Settings &wanted, bool are_few) const;
  se1p::PairKernel kernel() const;
  void advise(const se1p::Settings &wanted, const se1p::Charges &charges,
              const se1p::UnitCell &cell);

  CoulombPairs pairs;
  SimulationSetting setting;
  bool checks_cutoff = true;
  std::optional<se1p::Split> asked;

  // What stands against another split; each is empty if there is none.
  std::string stock_style;      ///< a Coulomb style that sums its pairs by itself
  std::string upsetter, gap;    ///< of the total: in the input, and in the initialized pair style
  std::string watcher;          ///< of the two shares
  bool fell_back = false;       ///< whether a simd style has turned out to run as its stock style
  bool may_adjust = true, can_overrule = true, adjusts = false;
  std::string cause_of_gaussian;
  std::optional<se1p::CutoffChoice> advised;
};

}    // namespace LAMMPS_NS

#endif
