// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se1p_hybrid.h"

#include "adapter/pair_simd.h"
#include "core/math/text.h"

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
  stock_styles.init(lmp, *this);
  if (!force->pair) return;

  const PairSimd *fast = nullptr;
  for (const SubStyle &style : sub_styles(*force))
    if (const auto *simd = dynamic_cast<const PairSimd *>(style.pair); simd && simd->is_fast())
      fast = simd;
  // The command rerun initializes the fixes again without the pair style.
  if (fast && std::exchange(served, fast->initialization()) == fast->initialization()) return;
  lists.clear();
  if (!fast) return;

  const std::string obstacle = Shortcuts(lmp).against_many_body_lists(*fast);
  for (const auto &[pair, name] : ManyBodyList::suitable_styles(*force)) {
    std::string reason = obstacle;
    if (reason.empty() && !drop_requests(*pair, *neighbor)) reason = "this version of LAMMPS";
    if (reason.empty()) lists.push_back(std::make_unique<ManyBodyList>(lmp, *pair));
    if (comm->me == 0)
      utils::logmesg(lmp,
                     se1p::text("Pair style ", name,
                                reason.empty() ? " gets a neighbor list of its own atoms"
                                               : " keeps the neighbor list of LAMMPS, because of ",
                                reason, "\n"));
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
