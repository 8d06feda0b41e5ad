// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FROZEN_WALL_H
#define SE1P_FROZEN_WALL_H

#include "core/pairs/pair_sum.h"
#include "sites/site_picker.h"

namespace LAMMPS_NS {

/// Sums the pairs among the atoms that stand still once, and hands out the results in each step.
/// Each rank sums all the pairs of its own such atoms, so those results do not depend on the ghosts
/// that LAMMPS keeps. It checks in each step that they still hold, and sums again if they do not.
class FrozenWall : protected Pointers {
 public:
  explicit FrozenWall(class LAMMPS *lmp) : Pointers(lmp), still(lmp), picker(lmp) {}

  /// One of the sums of a pair style.
  struct Force {
    const se1p::Interaction &interaction;
    const se1p::TypePairs &types;
    const double *special_factors;
  };
  using Forces = std::function<std::vector<Force>()>;

  /// Begins a run, in which the atoms of these types are never part of the wall.
  void restart(std::vector<int> left_out_types);

  struct Changes {
    bool of_lists;           ///< of LAMMPS, on all ranks
    bool of_atoms;           ///< their types, on this rank
    bool of_coefficients;    ///< on all ranks
  };

  /// Call before each sum of the forces. Returns whether `atoms` has changed. Collective.
  bool follow(const Changes &changes, const Forces &forces);

  /// Those whose pairs with each other the caller must leave out of a sum; or null.
  const AtomSet *atoms(bool of_charges) const
  {
    return is_used && (!of_charges || still.found->keep_charges) ? &still.found->atoms : nullptr;
  }

  /// Of the atoms on all ranks, as last seen; zero while none are summed apart.
  double count() const { return is_used ? still.found->count : 0.0; }

  void add(const se1p::PairArrays &arrays, se1p::PairTotals &van_der_waals,
           se1p::PairTotals &coulomb) const;

  std::size_t memory_bytes() const { return se1p::bytes_of(still, picker, states, results); }

 private:
  /// All of an atom that its pairs depend on.
  struct State {
    int index;
    tagint tag;
    int type, mask, specials;
    se1p::Vec3 position;
    double charge;
  };
  struct Result {
    se1p::Vec3 force;
    double energy;
    se1p::Tensor virial;
  };

  std::vector<State> present_states() const;
  /// Whether the atom at `index` has that position and charge.
  bool is_unmoved(const State &state, int index, double least_move) const;
  /// After LAMMPS has put the atoms in new places. Returns whether the own ones are the same.
  bool find_again();
  /// Returns whether any two of the atoms may meet on this rank.
  bool sum(const std::vector<Force> &forces);

  StillAtoms still;
  SitePicker picker;
  bool is_used = false, is_given_up = false;
  bigint last_new_coefficients = 0;
  std::array<double, 6> summed_periods{};

  std::vector<State> states;                   ///< the own atoms, and then the ghosts
  std::vector<Result> results;                 ///< of the own ones
  std::array<se1p::PairTotals, 2> totals{};    ///< of the van der Waals and the Coulomb force
};

}    // namespace LAMMPS_NS

#endif
