// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STILL_ATOMS_H
#define SE1P_STILL_ATOMS_H

#include "core/types.h"

#include "pointers.h"

#include <optional>

namespace LAMMPS_NS {

/// The atoms of some types, and those in some groups. Ghosts have both, so all ranks agree on it.
struct AtomSet {
  enum Type : char { by_group, all, none };

  std::vector<Type> types;
  int groups = 0;

  bool has(int type, int mask) const
  {
    return types[type] == all || (types[type] == by_group && (mask & groups));
  }
  bool operator==(const AtomSet &other) const
  {
    return types == other.types && groups == other.groups;
  }
};

/// Finds the types and groups of atoms that stand still, by watching them for a step now and then.
/// That holds however a script freezes them.
class StillAtoms : protected Pointers {
 public:
  explicit StillAtoms(class LAMMPS *lmp) : Pointers(lmp) {}

  struct Found {
    AtomSet atoms;
    bool keep_charges;
    double count = 0.0;    ///< on all ranks

    bool operator==(const Found &other) const
    {
      return atoms == other.atoms && keep_charges == other.keep_charges;
    }
  };

  /// Begins a run, in which the atoms of these types are not to count.
  void restart(std::vector<int> left_out_types);

  /// Call with each sum of the forces. Returns whether `found` has changed. Collective.
  bool watch();

  /// A move below this is the rounding of LAMMPS, which converts the positions in a triclinic box.
  double least_move() const;

  /// The edges of the box along its periodic axes.
  std::array<double, 6> periods() const;

  std::size_t memory_bytes() const { return before.capacity() * sizeof(Seen); }

  /// Empty if there are too few.
  std::optional<Found> found;

 private:
  struct Seen {
    tagint tag;
    se1p::Vec3 position;
    double charge;
  };

  std::optional<Found> compare() const;

  std::vector<int> left_out;
  std::optional<bigint> last_step;
  long steps = 0, next_look = 0;
  bool is_looking = false;
  std::vector<Seen> before;
  std::array<double, 6> periods_before{};
};

}    // namespace LAMMPS_NS

#endif
