// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/planner.h"

#include "plan/explain.h"
#include "plan/survey.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "pair.h"

#include <algorithm>

using namespace LAMMPS_NS;

/// LAMMPS initializes the kspace style first, and then the sub-styles in their order.
static PlannedStyle *first_planned_style(Force &force)
{
  if (auto *kspace = dynamic_cast<PlannedKSpace *>(force.kspace)) return kspace;
  for (const PairEntry &entry : pair_entries(force))
    if (entry.simd) return entry.simd;
  return nullptr;
}

static std::size_t place_in(const std::vector<PairEntry> &pairs, const PlannedPair &style)
{
  const auto is_it = [&](const PairEntry &entry) { return entry.simd == &style; };
  return std::find_if(pairs.begin(), pairs.end(), is_it) - pairs.begin();
}

Planner::Planner(LAMMPS *lmp, std::vector<PairEntry> pair_styles) :
    Pointers(lmp), pairs(std::move(pair_styles)), facts(survey(lmp, pairs)),
    plan(se1p::make_plan(facts))
{
  if (comm->me != 0) return;
  utils::logmesg(lmp, se1p::explain(facts, plan));
  if (const std::string warning = se1p::plan_warning(facts, plan); !warning.empty())
    error->warning(FLERR, warning);
}

void Planner::join(LAMMPS *lmp, PlannedKSpace &style)
{
  style.planner = std::make_shared<Planner>(lmp, pair_entries(*lmp->force));
}

void Planner::join(LAMMPS *lmp, PlannedPair &style)
{
  const PlannedStyle *first = first_planned_style(*lmp->force);
  style.planner = first && first != &style ? first->planner : nullptr;
  if (style.planner && style.planner->place_of(style) < style.planner->pairs.size()) return;
  // A style from another plugin may hold this one without showing it.
  std::vector<PairEntry> pairs = pair_entries(*lmp->force);
  if (place_in(pairs, style) == pairs.size())
    pairs.emplace_back(SubStyle{dynamic_cast<Pair *>(&style), ""});
  style.planner = std::make_shared<Planner>(lmp, std::move(pairs));
}

std::shared_ptr<Planner> Planner::of_run(Force &force)
{
  const PlannedStyle *first = first_planned_style(force);
  return first ? first->planner : nullptr;
}

void Planner::explain_stock_run(LAMMPS *lmp)
{
  if (!first_planned_style(*lmp->force)) const Planner only_to_log(lmp, pair_entries(*lmp->force));
}

std::size_t Planner::place_of(const PlannedPair &style) const { return place_in(pairs, style); }

const se1p::PrecisionPlan &Planner::precision()
{
  if (plan.precision_of_steps && run_kind(*lmp) == se1p::RunKind::dynamics)
    present_precision = &*plan.precision_of_steps;
  return *present_precision;
}
