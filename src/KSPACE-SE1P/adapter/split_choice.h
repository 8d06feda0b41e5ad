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
  ~SplitChoice() override { set_ghosts(0.0); }

  /// Takes the keyword cutoff/check or split with its value, or returns false.
  bool take_keyword(int narg, char **arg);

  /// Call at the start of each initialization, with the value of cutoff/adjust.
  void review_input(bool may_adjust);
  /// Call when the pair style has been initialized, since only then does a hybrid show which
  /// sub-style has which pairs. `charged` has the number of charged atoms by type. Returns whether
  /// the choice has to be made again.
  bool review_pair_style(const std::vector<double> &charged);

  /// Why the run must have the cutoff and the G vector that it would have without the suffix; empty
  /// if it need not.
  std::string keeper() const { return forces_prolate() ? "" : keeper_of_cutoff(); }
  bool may_lengthen() const;

  /// Sets the split and the cutoff, for settings that have the user's. `previous` is the last
  /// run's cutoff, or zero.
  void choose(se1p::Settings &wanted, const se1p::Charges &charges, const se1p::UnitCell &cell,
              double previous);
  /// Within a run: changes the cutoff if another is much cheaper, and returns whether it has.
  bool choose_again(se1p::Settings &wanted, const se1p::Charges &charges,
                    const se1p::UnitCell &cell);
  /// If the user's cutoff was kept although a far longer one would be far cheaper.
  const std::optional<se1p::CutoffChoice> &advice() const { return advised; }
  /// The log's line on the split.
  std::string describe(const se1p::Settings &chosen) const;

  /// Has LAMMPS keep ghosts for a Coulomb cutoff that is longer than the user's; zero ends that.
  void set_ghosts(double cutoff);

 private:
  std::string keeper_of_cutoff() const { return checks_cutoff || !can_overrule ? viewer : ""; }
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

  std::string viewer, gap;    ///< what can see the split, and what the pair style has shown to
  bool can_overrule = true, adjusts = false;
  std::string cause_of_gaussian;
  std::optional<se1p::CutoffChoice> advised;
  double users_ghosts = 0.0, own_ghosts = 0.0;    ///< values of comm_modify cutoff
};

}    // namespace LAMMPS_NS

#endif
