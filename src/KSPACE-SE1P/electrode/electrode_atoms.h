// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_ATOMS_H
#define SE1P_ELECTRODE_ATOMS_H

#include "core/electrodes/electrodes.h"
#include "electrode/electrode_arguments.h"

#include <unordered_map>

namespace LAMMPS_NS {

/// Numbers the electrode atoms, and keeps a copy of their state on every rank.
class ElectrodeAtoms : protected Pointers {
 public:
  ElectrodeAtoms(class LAMMPS *lmp, const ElectrodeArguments &arguments) :
      Pointers(lmp), arguments(arguments)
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
};

}    // namespace LAMMPS_NS

#endif
