// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se1p_hybrid.h"

#include "plan/explain.h"

#include "comm.h"
#include "force.h"
#include "neighbor.h"
#include "timer.h"

#include <utility>

using namespace LAMMPS_NS;

int FixSE1PHybrid::setmask()
{
  using namespace FixConst;
  return POST_NEIGHBOR | MIN_POST_NEIGHBOR | PRE_FORCE | MIN_PRE_FORCE;
}

// The pair styles have made their requests by now, and LAMMPS has not yet read them.
void FixSE1PHybrid::init()
{
  builds_seen = -1;
  const std::shared_ptr<const Planner> planner = Planner::of_run(*force);
  // The command rerun initializes the fixes again without the pair style.
  if (std::exchange(served, planner) == planner) return;
  lists.clear();
  for (std::size_t n = 0; planner && n < planner->pairs.size(); ++n) {
    const PairEntry &entry = planner->pairs[n];
    if (entry.simd || !planner->plan.lists[n].is_own) continue;
    if (drop_requests(*entry.shown, *neighbor))
      lists.push_back(std::make_unique<ManyBodyList>(lmp, *entry.shown, planner->facts.pairs[n]));
    else if (comm->me == 0)
      utils::logmesg(lmp, se1p::no_own_list_line(planner->facts.pairs[n]));
  }
}

void FixSE1PHybrid::post_neighbor()
{
  builds_seen = neighbor->ncalls;
  if (lists.empty()) return;
  timer->stamp(Timer::MODIFY);
  for (const auto &list : lists) list->build();
  timer->stamp(Timer::NEIGH);
}

// A list must not be built later than those of LAMMPS, which measures the atoms' moves from then.
void FixSE1PHybrid::pre_force(int /*vflag*/)
{
  if (neighbor->ago == 0 && neighbor->ncalls != builds_seen) post_neighbor();
}

// LAMMPS counts its builds from zero again after the one that sets up a run.
void FixSE1PHybrid::setup(int /*vflag*/) { builds_seen = neighbor->ncalls; }
