// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/longer_ghosts.h"

#include "kspace/ghost_reach.h"
#include "sites/tip4p_water.h"
#include "utils/error_guard.h"

#include "comm.h"
#include "domain.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"

#include <algorithm>
#include <array>
#include <cmath>

using namespace LAMMPS_NS;

static const std::string ghost_fix = "SE1P_GHOSTS";

// Tiled communication ends in an error if the ghosts reach beyond one period.
double LongerGhosts::longest_cutoff() const
{
  if (comm->style != Comm::TILED) return HUGE_VAL;
  const double *h = domain->h_inv;
  const std::array per_width{std::hypot(h[0], h[5], h[4]), std::hypot(h[1], h[3]), h[2]};
  double longest = HUGE_VAL;
  for (int axis = 0; axis < 3; ++axis)
    if (domain->periodicity[axis]) longest = std::min(longest, 0.999 / per_width[axis]);
  return longest - margin();
}

double LongerGhosts::margin() const
{
  if (!force->pair->tip4pflag) return neighbor->skin;
  Tip4pWater water(lmp);
  water.init(ErrorGuard(lmp).subject());
  return neighbor->skin + water.reach();
}

void LongerGhosts::set(double cutoff, double users_cutoff)
{
  const bool is_longer = cutoff > users_cutoff;
  Fix *fix = modify->get_fix_by_id(ghost_fix);
  if (!fix && is_longer) fix = modify->add_fix(ghost_fix + " all SE1P/GHOSTS", 0);
  if (fix) dynamic_cast<GhostReach &>(*fix).set_reach(is_longer ? cutoff + margin() : 0.0);
}

void LongerGhosts::retire()
{
  if (modify && modify->get_fix_by_id(ghost_fix)) modify->delete_fix(ghost_fix);
}
