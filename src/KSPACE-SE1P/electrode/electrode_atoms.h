// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_ATOMS_H
#define SE1P_ELECTRODE_ATOMS_H

#include "core/electrodes/slice.h"
#include "core/parallel/halo.h"
#include "electrode/electrode_arguments.h"

#include <optional>
#include <unordered_map>

namespace LAMMPS_NS {

/// Numbers the electrode atoms, and keeps a copy of their positions and widths on every rank.
class ElectrodeAtoms : protected Pointers {
 public:
  ElectrodeAtoms(class LAMMPS *lmp, const ElectrodeArguments &arguments) :
      Pointers(lmp), arguments(arguments), ranks(world)
  {
  }

  struct Member {
    int atom;
    std::uint32_t number;
  };

  /// Call when the atoms have new places in the arrays of LAMMPS. Returns whether the electrodes
  /// now have other atoms. Collective.
  bool find();

  /// Brings `electrodes` up to date, and returns whether they have changed. Collective.
  bool follow();

  /// Between the ranks' slices and the members, in an array by atom. Both are collective.
  void give_to_members(const se1p::ElectrodeVector &values, double *by_atom);
  void sum_over_members(const double *by_atom, se1p::ElectrodeVector &sums);

  /// The present charge of each electrode. Collective.
  std::vector<double> total_charges() const;

  std::size_t memory_bytes() const;

  se1p::Electrodes electrodes;
  double added_hardness = 0.0;    ///< of every atom, from the next call of follow on
  /// The atoms of this rank: first so many own ones, and then the ghosts.
  std::vector<Member> members;
  std::size_t own = 0;

 private:
  /// The position, the width and the hardness.
  using State = std::array<double, 5>;

  /// Returns whether all atoms have their numbers.
  bool find_members();
  void renumber();
  void check_states() const;

  const ElectrodeArguments &arguments;
  std::unordered_map<tagint, std::uint32_t> numbers;
  std::vector<State> states;
  se1p::Communicator ranks;
  std::optional<se1p::Halo> halo;
  std::vector<std::uint32_t> places;    ///< by member: among the entries of the halo
  std::vector<double> entries;
};

}    // namespace LAMMPS_NS

#endif
