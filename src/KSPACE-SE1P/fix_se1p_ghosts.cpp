// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se1p_ghosts.h"

#include "host/optional_members.h"

#include "comm.h"
#include "neighbor.h"
#include "output.h"
#include "update.h"

using namespace LAMMPS_NS;

FixSE1PGhosts::FixSE1PGhosts(LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg)
{
  force_reneighbor = 1;
  next_reneighbor = -1;
  datamask_read = datamask_modify = 0;    // the KOKKOS package need copy nothing for it
}

int FixSE1PGhosts::setmask()
{
  using namespace FixConst;
  return INITIAL_INTEGRATE | INITIAL_INTEGRATE_RESPA | PRE_EXCHANGE | END_OF_STEP |
      MIN_PRE_EXCHANGE | MIN_POST_FORCE;
}

void FixSE1PGhosts::set_reach(double distance)
{
  lower();
  reach = distance;
  const bool is_for_file = is_running(*input, "write_restart");
  // That command makes new ghosts, which a run with "pre no" then has to replace.
  next_reneighbor = is_for_file && reach > 0.0 ? update->ntimestep + 1 : -1;
  if (!is_for_file) raise();
}

void FixSE1PGhosts::pre_exchange()
{
  if (update->ntimestep != next_reneighbor) return;
  comm->setup();
  if (neighbor->style) neighbor->setup_bins();
}

void FixSE1PGhosts::end_of_step()
{
  if (output->restart_flag && output->next_restart == update->ntimestep) lower();
}

void FixSE1PGhosts::raise()
{
  if (reach <= comm->cutghostuser) return;
  users_value = comm->cutghostuser;
  comm->cutghostuser = raised_value = reach;
}

void FixSE1PGhosts::lower()
{
  if (raised_value > 0.0 && comm && comm->cutghostuser == raised_value)
    comm->cutghostuser = users_value;
  raised_value = 0.0;
}
