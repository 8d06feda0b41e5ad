// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/run_plan.h"

#include "core/tuning/cutoff.h"
#include "core/tuning/fixed_settings.h"
#include "plan/known_styles.h"
#include "plan/obstacles.h"

#include <algorithm>

namespace se1p {
namespace {

/// Whether `test` holds for the number of some pair style.
template <class Test> bool any_pair(const Facts &facts, Test test)
{
  for (std::size_t n = 0; n < facts.pairs.size(); ++n)
    if (test(n)) return true;
  return false;
}

// A cluster list has one cutoff for all types, and takes in a layer of atoms beyond that.
Obstacle doubt_about_gain(const SimdFacts &simd)
{
  if (simd.most_sigmas < 2.0) return Reason{Cause::short_cutoffs};
  if (simd.neighbors < least_neighbors) return Reason{Cause::few_neighbors};
  if (simd.mean_volume < 0.5) return Reason{Cause::unequal_cutoffs};
  return {};
}

/// `with_se` says that the solver of this package runs.
std::vector<ListPlan> plan_lists(const Facts &facts, bool with_se)
{
  std::vector<ListPlan> lists(facts.pairs.size());
  const auto choose = [&](std::size_t n, const Obstacle &obstacle) {
    lists[n] = {!obstacle, obstacle};
  };
  const auto plan_simd = [&](bool coulomb, bool doubts_gain) {
    for (std::size_t n = 0; n < lists.size(); ++n) {
      const PairFacts &pair = facts.pairs[n];
      if (!pair.simd || pair.is_coulomb != coulomb) continue;
      choose(n, against_cluster_list(facts, pair));
      if (lists[n].is_own && pair.is_for_msm && !with_se) choose(n, Reason{Cause::stock_msm});
      if (pair.simd->list == ListKeyword::cluster) continue;
      if (lists[n].is_own) choose(n, unknown_force_style(facts));
      if (lists[n].is_own && pair.simd->is_adapted_often)
        choose(n, Reason{Cause::frequent_changes});
      if (lists[n].is_own && doubts_gain) choose(n, doubt_about_gain(*pair.simd));
    }
  };
  const auto has_own = [&] { return any_pair(facts, [&](auto n) { return lists[n].is_own; }); };
  plan_simd(true, false);
  // Beside a fast Coulomb style, the list of LAMMPS would be as long as that style's.
  plan_simd(false, !has_own());
  if (has_own())
    for (std::size_t n = 0; n < lists.size(); ++n)
      if (facts.pairs[n].is_many_body) choose(n, against_many_body_list(facts, facts.pairs[n]));
  return lists;
}

Obstacle against_mixed_precision(const Facts &facts, RunKind kind)
{
  if (kind == RunKind::rerun) return Reason{Cause::rerun};
  if (Obstacle viewer = viewer_of_rounding(facts)) return viewer;
  if (kind == RunKind::minimization) return Reason{Cause::minimization};
  if (kind == RunKind::no_steps) return Reason{Cause::no_steps};
  return {};
}

PrecisionPlan plan_precision(const Facts &facts, const std::vector<ListPlan> &lists, RunKind kind)
{
  PrecisionPlan plan{std::vector<PairPrecision>(lists.size())};
  const Obstacle of_run = against_mixed_precision(facts, kind);
  const auto plan_simd = [&](bool coulomb, bool has_accuracy) {
    for (std::size_t n = 0; n < lists.size(); ++n) {
      const PairFacts &pair = facts.pairs[n];
      if (!pair.simd || !lists[n].is_own || pair.is_coulomb != coulomb ||
          pair.simd->is_always_double)
        continue;
      const Precision asked = pair.simd->precision;
      Obstacle obstacle;
      if (asked == Precision::full) obstacle = Reason{Cause::precision_keyword};
      if (asked == Precision::automatic)
        obstacle = of_run || has_accuracy ? of_run : Reason{Cause::no_mixed_coulomb};
      plan.pairs[n] = {obstacle ? Precision::full : asked, obstacle, has_accuracy};
      if (coulomb && !plan.of_coulomb) plan.of_coulomb = plan.pairs[n].precision;
    }
  };
  plan_simd(true, true);
  plan.has_mixed_coulomb =
      any_pair(facts, [&](auto n) { return plan.pairs[n].precision != Precision::full; });
  plan.allows_single_grid = plan.has_mixed_coulomb &&
      !any_pair(facts, [&](auto n) { return plan.pairs[n].obstacle.has_value(); });
  plan.refines_polynomial = of_run && !plan.has_mixed_coulomb;
  plan_simd(false, plan.has_mixed_coulomb);
  return plan;
}

/// What the choices about the split have in common.
struct SplitLimits {
  Obstacle stock_pairs;    ///< a Coulomb style that sums its pairs by itself
  Obstacle viewer;         ///< the first thing that can see the split
  bool total_depends = false, shares_are_seen = false;
  bool can_adjust = false;    ///< whether some pair style would follow another cutoff
  bool ghosts_may_grow = false;
};

SplitLimits split_limits(const Facts &facts, const SolverFacts &solver,
                         const std::vector<ListPlan> &lists)
{
  SplitLimits limits;
  for (std::size_t n = 0; n < lists.size(); ++n) {
    if (!facts.pairs[n].is_coulomb) continue;
    if (lists[n].is_own && !facts.pairs[n].simd.value().has_stock_split)
      limits.can_adjust = solver.adjusts_cutoff;
    else if (!limits.stock_pairs)
      limits.stock_pairs = Reason{Cause::style, {"pair", facts.pairs[n].name}};
  }
  const Obstacle keyword = solver.adjusts_cutoff ? Obstacle() : Reason{Cause::adjust_keyword};
  const Obstacle upsetter = upsetter_of_total(facts), of_shares = viewer_of_shares(facts),
                 hybrid = uneven_hybrid(facts);
  for (const Obstacle &obstacle : {keyword, limits.stock_pairs, upsetter, of_shares, hybrid})
    if (!limits.viewer) limits.viewer = obstacle;
  limits.total_depends = upsetter || hybrid;
  limits.shares_are_seen = limits.total_depends || keyword || of_shares;
  // Tiled communication ends in an error if the ghosts reach beyond one period.
  limits.ghosts_may_grow = !facts.is_tiled || !(facts.box_changes || facts.kind == RunKind::rerun);
  return limits;
}

bool may_lengthen(const Facts &facts, const SplitLimits &limits)
{
  return !limits.viewer && facts.m_site.oxygen_type == 0 && limits.ghosts_may_grow;
}

Obstacle against_prolate(const Facts &facts, const SolverFacts &solver, const SplitLimits &limits)
{
  const Settings &keywords = solver.keywords;
  if (solver.split == Split::gaussian) return Reason{Cause::split_keyword};
  if (keywords.method == Method::direct) return Reason{Cause::style, {"kspace", solver.name}};
  if (limits.stock_pairs) return limits.stock_pairs;
  if (!solver.split && limits.viewer) return limits.viewer;
  if (keywords.xi > 0.0) return Reason{Cause::gewald_keyword};
  if (keywords.upsampling) return Reason{Cause::upsample_keyword};
  if (solver.split) return {};
  if (!cutoff_is_free(keywords) || keywords.window == WindowKind::gaussian)
    return Reason{Cause::grid_keywords};
  if (facts.charges.are_few) return Reason{Cause::few_charges};
  return {};
}

// What can see the split must see the one that the script has without the suffix.
SplitPlan plan_split(const Facts &facts, const SolverFacts &solver, const SplitLimits &limits)
{
  SplitPlan plan;
  plan.against_prolate = against_prolate(facts, solver, limits);
  plan.split = plan.against_prolate ? Split::gaussian : Split::prolate;
  plan.uncovered_types = uncovered_types(facts);

  const bool is_overruled = limits.can_adjust && !solver.checks_cutoff;
  const bool keeps_cutoff = limits.viewer && !is_overruled;
  const bool keeps_xi = keeps_cutoff && (solver.split != Split::prolate || limits.stock_pairs);
  const bool may_lengthen_for_xi = solver.adjusts_cutoff && !limits.stock_pairs &&
      !limits.total_depends && limits.ghosts_may_grow;
  const bool xi_is_open = solver.keywords.xi == 0.0;

  plan.follows_unsuffixed_xi = xi_is_open && !solver.stand_in &&
      any_pair(facts, [&](auto n) { return facts.pairs[n].is_coulomb && facts.pairs[n].simd; });
  if (keeps_xi && plan.follows_unsuffixed_xi) plan.xi = XiRule::unsuffixed;
  const bool takes_stock_xi =
      keeps_xi && xi_is_open && solver.stand_in && facts.charges.count() > 0.0;
  if (takes_stock_xi) {
    plan.xi = limits.total_depends ? XiRule::stock_fixed
        : limits.shares_are_seen   ? XiRule::stock_held
                                   : XiRule::stock_start;
    if (may_lengthen_for_xi) plan.cutoff = CutoffRule::suits_xi;
  } else if (limits.can_adjust && cutoff_is_free(solver.keywords)) {
    if (keeps_cutoff)
      plan.against_cutoff = limits.viewer;
    else
      plan.cutoff = may_lengthen(facts, limits) && !facts.charges.are_few
          ? CutoffRule::cheapest
          : CutoffRule::cheapest_shorter;
  }
  if (plan.xi != XiRule::tuned) plan.against_tuned_xi = limits.viewer;
  plan.advises_cutoff = plan.cutoff != CutoffRule::cheapest && !facts.charges.are_few;

  // With the G vector of the stock solver, only a longer cutoff lowers the error at little cost.
  const bool is_bound =
      solver.stand_in && keeps_xi && limits.shares_are_seen && !may_lengthen_for_xi;
  plan.may_tighten = !is_bound && fixes_at_most(solver.keywords, Fixed::window);

  for (const PairFacts &pair : facts.pairs)
    if (pair.is_coulomb && !plan.against_new_xi &&
        (pair.has_accelerated_lists || !reads_g_ewald(pair.name)))
      plan.against_new_xi = Reason{Cause::style, {"pair", pair.name}};
  return plan;
}

Obstacle against_solver(const Facts &facts, const SolverFacts &solver, const SplitLimits &limits)
{
  if (!solver.stand_in) return {};
  if (Obstacle obstacle = against_stand_in(*solver.stand_in)) return obstacle;
  // Only the stock styles have the split of MSM.
  if (solver.stand_in->is_msm && limits.viewer) return limits.viewer;
  const bool keeps_cutoff = solver.keywords.xi != 0.0 || !may_lengthen(facts, limits);
  if (keeps_cutoff && facts.charges.are_sparse) return Reason{Cause::sparse_charges};
  return {};
}

}    // namespace

RunPlan make_plan(const Facts &facts)
{
  RunPlan plan;
  plan.lists = plan_lists(facts, facts.solver.has_value());
  if (facts.solver) {
    const SplitLimits limits = split_limits(facts, *facts.solver, plan.lists);
    plan.against_solver = against_solver(facts, *facts.solver, limits);
    if (plan.against_solver)
      plan.lists = plan_lists(facts, false);
    else
      plan.split = plan_split(facts, *facts.solver, limits);
  }
  plan.precision = plan_precision(facts, plan.lists, facts.kind);
  if (facts.kind == RunKind::no_steps || facts.kind == RunKind::rerun)
    plan.precision_of_steps = plan_precision(facts, plan.lists, RunKind::dynamics);
  plan.keeps_parameters = facts.writes_file;
  return plan;
}

bool shares_alike(const SplitPlan &a, const SplitPlan &b)
{
  return std::tie(a.split, a.cutoff, a.xi, a.may_tighten) ==
      std::tie(b.split, b.cutoff, b.xi, b.may_tighten);
}

bool rounds_alike(const PrecisionPlan &a, const PrecisionPlan &b)
{
  return std::tie(a.has_mixed_coulomb, a.allows_single_grid, a.refines_polynomial, a.of_coulomb) ==
      std::tie(b.has_mixed_coulomb, b.allows_single_grid, b.refines_polynomial, b.of_coulomb);
}

PairKernel expected_kernel(const PrecisionPlan &plan, double relative_accuracy)
{
  if (!plan.of_coulomb) return PairKernel::stock;
  const bool is_mixed = plan.of_coulomb == Precision::mixed ||
      (plan.of_coulomb == Precision::automatic && relative_accuracy >= usual_mixed_limit);
  return is_mixed ? PairKernel::mixed : PairKernel::full;
}

}    // namespace se1p
