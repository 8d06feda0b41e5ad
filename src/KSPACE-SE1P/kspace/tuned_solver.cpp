// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/tuned_solver.h"

#include "core/tuning/energy_tolerance.h"
#include "kspace/coulomb_pairs.h"
#include "plan/explain.h"
#include "plan/pair_accuracy.h"
#include "plan/requirements.h"

#include "atom.h"
#include "comm.h"

#include <algorithm>
#include <utility>

using namespace LAMMPS_NS;
using se1p::Charges;
using se1p::CutoffRule;
using se1p::Settings;
using se1p::UnitCell;
using se1p::XiRule;

/// So that the real-space sum has the same error.
static bool have_same_coulomb_pairs(const Planner &a, const Planner &b)
{
  const auto styles_of = [](const Planner &planner) {
    std::vector<std::tuple<std::string, bool, int, double>> styles;
    for (std::size_t n = 0; n < planner.pairs.size(); ++n)
      if (const se1p::PairFacts &pair = planner.facts.pairs[n]; pair.is_coulomb)
        styles.emplace_back(pair.name, planner.plan.lists[n].is_own, pair.table_bits,
                            pair.table_start);
    return styles;
  };
  return styles_of(a) == styles_of(b);
}

TunedSolver::TunedSolver(LAMMPS *lmp, KSpace &style) :
    Pointers(lmp), log(lmp), style(style), guard(lmp), ghosts(lmp), pair_error(lmp),
    unsuffixed_xi(lmp), last_run(lmp)
{
}

void TunedSolver::retire()
{
  solver.reset();
  ghosts.retire();
}

void TunedSolver::start(std::shared_ptr<Planner> of_run, Settings wanted, const Charges &charges,
                        const UnitCell &cell, const std::function<double()> &stock_xi)
{
  bool goes_on = may_go_on(*of_run, wanted);
  if (!goes_on) last_run.forget();
  planner = std::move(of_run);
  precision = &planner->precision();
  plan = &planner->plan.split.value();
  asked_settings = wanted;
  users_cutoff = wanted.cutoff;
  earlier = {};
  log.start(guard.subject(), force->qqrd2e, style.two_charge_force, wanted.tolerance);

  const double xi = guard.run([&] {
    constexpr double least_accuracy = 3.0e-6;    // the stock pair styles can still meet this
    if (goes_on)
      wanted.tolerance = solver->settings().tolerance;
    else if (plan->may_tighten)
      wanted.tolerance =
          se1p::energy_tolerance(se1p::Communicator(world), charges, cell, wanted,
                                 least_accuracy * style.two_charge_force / force->qqrd2e,
                                 solver ? solver->settings().tolerance : 0.0);
    style.accuracy = wanted.tolerance * force->qqrd2e;    // for the other styles
    log.write_tolerance(wanted.tolerance);
    return given_xi(wanted, charges, cell, stock_xi);
  });
  goes_on = std::exchange(asked_xi, xi) == xi && goes_on;
  runs_since_tuning = goes_on ? runs_since_tuning + 1 : 0;
  holds_stock_xi = xi > 0.0 && (plan->xi == XiRule::stock_held || plan->xi == XiRule::stock_fixed);
  if (holds_stock_xi) log.note_stock_xi(se1p::stock_error_cause(*plan));

  if (goes_on) {
    ghosts.set(solver->settings().cutoff, users_cutoff);
    style.g_ewald = solver->report().xi;
    return;
  }
  last_run.forget();
  guard.run([&] { choose_split(wanted, charges, cell, xi); });
  ghosts.set(wanted.cutoff, users_cutoff);
  tune(wanted, charges, cell, xi);
  if (!holds_stock_xi) style.g_ewald = solver->adopt_xi();
}

// Tuning costs as much as some 25 steps. Now and then it is done all the same, since the moves
// between runs can add up faster than those of dynamics.
bool TunedSolver::may_go_on(const Planner &next, const Settings &asked) const
{
  constexpr int most_runs = 50;
  return solver && runs_since_tuning < most_runs && asked == asked_settings &&
      se1p::shares_alike(*plan, next.plan.split.value()) &&
      se1p::rounds_alike(*precision, next.plan.precision) &&
      have_same_coulomb_pairs(*planner, next) &&
      solver->settings().cutoff <= std::max(asked.cutoff, ghosts.longest_cutoff()) &&
      last_run.is_close(asked.cutoff);
}

double TunedSolver::given_xi(const Settings &wanted, const Charges &charges, const UnitCell &cell,
                             const std::function<double()> &stock_xi)
{
  const auto &stand_in = planner->facts.solver.value().stand_in;
  if (plan->follows_unsuffixed_xi)
    return unsuffixed_xi.for_run(wanted, *planner, charges, cell,
                                 solver ? solver->report().xi : 0.0);
  if (!stand_in || plan->xi == XiRule::tuned) return 0.0;
  const double xi = stock_xi();
  if (xi == 0.0 && comm->me == 0) utils::logmesg(lmp, se1p::no_stock_xi_line(*stand_in));
  return xi;
}

void TunedSolver::choose_split(Settings &wanted, const Charges &charges, const UnitCell &cell,
                               double xi)
{
  const bool takes_stock_xi = planner->facts.solver.value().stand_in && plan->xi != XiRule::tuned;
  if (takes_stock_xi) wanted.xi = xi;
  set_precision(wanted);
  if (solver && planner->plan.keeps_parameters) {
    wanted.single_precision = solver->settings().single_precision;
    wanted.pair_rounding = solver->settings().pair_rounding;
  }
  wanted.split = plan->split;
  if (adjusts_cutoff()) wanted.cutoff = cheapest_cutoff(wanted, charges, cell);
  if (plan->advises_cutoff && wanted.cutoff == users_cutoff) advise(wanted, charges, cell);

  // With a free xi among its settings, the solver makes up for one that is too small.
  if (takes_stock_xi && plan->xi != XiRule::stock_fixed) wanted.xi = 0.0;
  constexpr double most_growth = 4.0;
  if (plan->cutoff == CutoffRule::suits_xi && xi > 0.0)
    wanted.cutoff =
        se1p::sufficient_cutoff(se1p::Communicator(world), charges, cell, wanted, xi,
                                std::min(most_growth * wanted.cutoff, ghosts.longest_cutoff()));
}

double TunedSolver::cheapest_cutoff(Settings wanted, const Charges &charges,
                                    const UnitCell &cell) const
{
  se1p::CutoffSearch search =
      search_up_to(plan->cutoff == CutoffRule::cheapest ? ghosts.longest_cutoff() : 0.0);
  search.previous = solver ? solver->settings().cutoff : 0.0;
  // A single point is in double precision, but gets the cutoff that steps would.
  if (planner->plan.precision_of_steps) {
    wanted.single_precision = true;
    search.kernel = se1p::PairKernel::mixed;
  }
  constexpr double out_of_reach = 1.0e6;
  if (solver && planner->plan.keeps_parameters) search.notable_gain = out_of_reach;
  return se1p::cheapest_cutoff(se1p::Communicator(world), charges, cell, wanted, search).cutoff;
}

se1p::CutoffSearch TunedSolver::search_up_to(double longest) const
{
  se1p::CutoffSearch search{pair_kernel(), longest};
  constexpr double of_ghost = 30.0, of_listed_ghost = 2000.0;
  const std::vector<se1p::PairFacts> &pairs = planner->facts.pairs;
  const bool is_listed =
      std::any_of(pairs.begin(), pairs.end(), [](const auto &pair) { return pair.lists_ghosts; });
  search.cost_of_copy = (is_listed ? of_listed_ghost : of_ghost) *
      std::max(static_cast<double>(atom->natoms) - planner->facts.charges.count(), 0.0);
  // Each of their iterations needs the whole mesh, but only some of the pairs.
  constexpr double weight_with_electrodes = 2.0;
  if (electrode_fix(*modify)) search.mesh_weight = weight_with_electrodes;
  return search;
}

void TunedSolver::advise(const Settings &wanted, const Charges &charges, const UnitCell &cell)
{
  if (wanted.method == se1p::Method::direct || wanted.grid) return;
  // The search takes time, and finds nothing if there is a charge in every cube of the cutoff.
  const se1p::Communicator ranks(world);
  const se1p::GlobalTotals totals = se1p::global_totals(ranks, charges, cell, wanted.threads);
  if (se1p::volume_around(cell, totals.bounds, wanted.cutoff) <
      totals.count * std::pow(wanted.cutoff, 3))
    return;
  constexpr double notable_gain = 3.0;
  const se1p::CutoffChoice best =
      se1p::cheapest_cutoff(ranks, charges, cell, wanted, search_up_to(HUGE_VAL));
  if (best.gain > notable_gain && best.cutoff > wanted.cutoff) log.warn_of_short_cutoff(best);
}

void TunedSolver::set_precision(Settings &wanted)
{
  precision = &planner->precision();
  wanted.single_precision = precision->allows_single_grid;
  wanted.pair_rounding =
      precision->has_mixed_coulomb ? pair_rounding_share * wanted.tolerance : 0.0;
}

se1p::PairKernel TunedSolver::pair_kernel() const
{
  return se1p::expected_kernel(*precision, style.accuracy / style.two_charge_force);
}

void TunedSolver::tune(Settings wanted, const Charges &charges, const UnitCell &cell, double xi)
{
  if (pair_error.init(wanted, *planner, precision)) wanted.pair_error = &pair_error;
  guard.run([&] {
    // A solver that is kept also keeps its parameters while they fit, so runs join smoothly.
    if (!solver || !(solver->settings() == wanted))
      solver = std::make_unique<se1p::Solver>(world, wanted);
    style.g_ewald = solver->tune(charges, cell, xi).xi;
  });
  seen_retunings = 0;
}

void TunedSolver::follow(ChargeSites &sites, const UnitCell &cell)
{
  if (solver->report().next_xi != style.g_ewald) follow_xi();

  Settings wanted = solver->settings();
  if (const double cutoff = cutoff_after_retuning(sites.charges(), cell); cutoff != wanted.cutoff) {
    wanted.cutoff = cutoff;
    ghosts.set(cutoff, users_cutoff);
    earlier.add(solver->history());
    tune(wanted, sites.expected_charges(), cell, 0.0);
    restart_coulomb_pairs(*force, *neighbor);
    log.write_new_cutoff(cutoff);
  }

  if (precision == &planner->precision()) return;
  set_precision(wanted);
  if (wanted == solver->settings()) return;
  earlier.add(solver->history());
  tune(wanted, sites.expected_charges(), cell, style.g_ewald);
}

// The pair style has done this step's sum with the old value, which the solver has allowed for.
void TunedSolver::follow_xi()
{
  if (!may_change_xi()) return log.warn_of_held_xi(*plan, holds_stock_xi, solver->report().next_xi);
  style.g_ewald = solver->adopt_xi();
  restart_coulomb_pairs(*force, *neighbor);
}

double TunedSolver::cutoff_after_retuning(const Charges &charges, const UnitCell &cell)
{
  const double present = solver->settings().cutoff;
  const int retunings = solver->history().retunings;

  if (std::exchange(seen_retunings, retunings) >= retunings || !adjusts_cutoff() ||
      !may_change_xi())
    return present;
  // There are no ghosts for a cutoff beyond both the user's and the present one.
  constexpr double notable_gain = 1.3;
  se1p::CutoffSearch search = search_up_to(0.0);
  search.previous = present;
  search.notable_gain = notable_gain;
  Settings from = solver->settings();
  from.cutoff = std::max(present, users_cutoff);
  return guard.run([&] {
    return se1p::cheapest_cutoff(se1p::Communicator(world), charges, cell, from, search).cutoff;
  });
}

se1p::History TunedSolver::finish()
{
  last_run.note();
  earlier.add(solver->history());
  solver->clear_history();
  seen_retunings = 0;
  return std::exchange(earlier, {});
}
