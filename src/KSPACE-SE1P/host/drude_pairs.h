// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DRUDE_PAIRS_H
#define SE1P_DRUDE_PAIRS_H

#include "lmptype.h"

#include <optional>

namespace LAMMPS_NS {

class LAMMPS;

/// What fix drude knows of the cores and their Drude particles. It holds until atoms move between
/// ranks.
struct DrudePairs {
  enum Role { none, core, drude };
  const int *roles;          ///< by type
  const tagint *partners;    ///< by atom, ghosts included
};

/// Empty without a fix drude, or if what is read differs from what that fix tells of a ghost.
std::optional<DrudePairs> drude_pairs(const LAMMPS &lammps);

}    // namespace LAMMPS_NS

#endif
