// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COULOMB_LEVELS_H
#define SE1P_COULOMB_LEVELS_H

#include "force.h"
#include "neigh_list.h"
#include "neighbor.h"
#include "pair.h"
#include "pointers.h"

#include <algorithm>
#include <optional>

namespace LAMMPS_NS {

/// Finds the levels of rRESPA that have pair forces. LAMMPS does not tell, but a pair style sets
/// its flag for tallies whenever it computes. The kspace style is on the same level, or further
/// out.
class CoulombLevels : protected Pointers {
 public:
  explicit CoulombLevels(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Call before the first level of a run's set-up.
  void restart()
  {
    lowest.reset();
    has_inner_level = std::any_of(neighbor->lists, neighbor->lists + neighbor->nlist,
                                  [](const NeighList *list) { return list && list->respainner; });
  }

  /// Call before the forces of each level.
  void begin(int level)
  {
    current = level;
    force->pair->evflag = unset;
  }

  /// Whether the charges are needed first on this level. Atoms do not move on the way out from it.
  bool needs_charges() const { return current == (has_inner_level ? 0 : lowest.value_or(0)); }

  struct Done {
    bool pair_forces;       ///< whether the pair style has computed, and so has new tallies
    bool for_first_time;    ///< since the atoms moved
  };

  /// Call after the forces. Without a call of begin, there is just one level.
  Done end()
  {
    if (!current) return {true, true};
    const bool computed = force->pair->evflag != unset;
    if (!computed) force->pair->evflag = 0;
    if (computed && !lowest) lowest = current;
    const bool is_lowest = current == lowest;
    current.reset();
    return {computed, is_lowest};
  }

 private:
  static constexpr int unset = -1;

  std::optional<int> current, lowest;
  bool has_inner_level = false;
};

}    // namespace LAMMPS_NS

#endif
