// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se1p_hybrid.h"

#include "adapter/pair_simd.h"
#include "adapter/suffix_log.h"
#include "core/math/text.h"

#include "comm.h"
#include "force.h"
#include "neighbor.h"

using namespace LAMMPS_NS;

int FixSE1PHybrid::setmask()
{
  using namespace FixConst;
  return POST_NEIGHBOR | MIN_POST_NEIGHBOR | PRE_FORCE | MIN_PRE_FORCE;
}

// The pair styles have made their requests by now, and LAMMPS has not yet read them.
void FixSE1PHybrid::init()
{
  lists.clear();
  builds_seen = -1;
  log_stock_pair_styles(lmp, *this);
  if (!force->pair) return;

  const PairSimd *fast = nullptr;
  for (const SubStyle &style : sub_styles(*force))
    if (const auto *simd = dynamic_cast<const PairSimd *>(style.pair); simd && simd->is_fast())
      fast = simd;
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
  for (const auto &list : lists) list->build();
  builds_seen = neighbor->ncalls;
}

// A list must not be built later than those of LAMMPS, which measures the atoms' moves from then.
void FixSE1PHybrid::pre_force(int /*vflag*/)
{
  if (neighbor->ago == 0 && neighbor->ncalls != builds_seen) post_neighbor();
}

// LAMMPS counts its builds from zero again after the one that sets up a run.
void FixSE1PHybrid::setup(int /*vflag*/) { builds_seen = neighbor->ncalls; }
