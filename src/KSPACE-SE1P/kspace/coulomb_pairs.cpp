// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/coulomb_pairs.h"

#include "host/optional_members.h"
#include "plan/planned_styles.h"

#include "pair.h"

#include <cmath>

namespace LAMMPS_NS {

void restart_coulomb_pairs(Force &force, Neighbor &neighbor)
{
  for (const PairEntry &entry : pair_entries(force))
    if (entry.is_coulomb()) init_without_lists(*entry.stock.pair, neighbor);
}

bool drop_misplaced_tables(Force &force, double cutoff)
{
  bool dropped = false;
  for (const PairEntry &entry : pair_entries(force)) {
    Pair &pair = *entry.stock.pair;
    if (!entry.is_coulomb() || pair.ncoultablebits == 0 || table_start(pair) < cutoff) continue;
    pair.ncoultablebits = 0;
    dropped = true;
  }
  return dropped;
}

double pair_rounding_error(Force &force)
{
  double total = 0.0;
  for (const PairEntry &entry : pair_entries(force))
    if (entry.simd) total = std::hypot(total, entry.simd->rounding_error());
  return total;
}

}    // namespace LAMMPS_NS
