// SPDX-License-Identifier: GPL-2.0-or-later

#include "supervisor.h"

#include "core/math/numerics.h"
#include "core/tuning/splitting.h"
#include "fixed_settings.h"

#include <utility>

namespace se1p {
namespace {

/// A measurement costs about this many nanoseconds and this many solves, and the regular ones get
/// this share of the time.
constexpr double measuring_cost = 1.0e7, measuring_solves = 8.0, measuring_share = 0.012;

// The growth of a signal that calls for a measurement.
constexpr double least_room = 1.05, most_room = 1.25, room_out_of_reach = 1.1;

/// The share of the mean tolerance at which to act.
constexpr double action_level = 0.94;
/// What has grown may well go on growing, so the budgets are then cut by these factors.
constexpr double fourier_headroom = 0.85, cutoff_headroom = 0.65;

/// Where tuning has failed to reach the limit, it is tried again after this much growth.
constexpr double futile_growth = 1.1;

/// The error of N charges scatters from step to step by about 1 / sqrt(N) of its mean, so the mean
/// has to stay below the tolerance.
double mean_tolerance(const Settings &settings, const Census &census)
{
  return census.count > 0.0 ? settings.tolerance / (1.0 + 3.5 / std::sqrt(census.count))
                            : settings.tolerance;
}

double own_error(const Report &report)
{
  return std::hypot(report.cutoff_error, report.fourier_error);
}

bool same_parameters(const Report &a, const Report &b)
{
  return a.xi == b.xi && a.support == b.support && a.grid[2] == b.grid[2] &&
      a.spacing[0] == b.spacing[0];
}

}    // namespace

double starting_xi(const Communicator &comm, const Charges &charges, double period,
                   const Settings &settings, double previous)
{
  const Census census = take_census(comm, charges, period, settings.threads);
  const Survey survey(comm, charges, census, settings);
  const auto xi_with = [&](double pair_error) {
    const Budget budget = share_tolerance(mean_tolerance(settings, census), pair_error);
    return choose_xi(survey, settings.cutoff, budget.cutoff, previous);
  };
  return xi_with(survey.pair_error(xi_with(0.0)));
}

Supervisor::Supervisor(const Communicator &comm, const Settings &settings, FourierSum &sum) :
    comm_(comm), settings_(settings), sum_(sum), watch_(comm, settings.cutoff, settings.threads)
{
}

void Supervisor::start(const Charges &charges, const Census &census, double xi)
{
  history_ = {};
  just_started_ = true;
  watch_.relax();
  tune(charges, census, Cause::start, xi);
  if (!tuned_) return;
  // The charges of the first evaluation may be other ones, so the watch needs to see these. The
  // direct sum is too dear for that, and its error does not hang on their order.
  std::vector<Field> fields(charges.size());
  const bool with_fields = settings_.method == Method::mesh;
  if (with_fields) sum_.solve(charges.charge.data(), Kernel::potential, fields.data(), nullptr);
  watch_.observe(charges, census, with_fields ? &fields : nullptr);
  arm(census);
}

void Supervisor::place(const Charges &charges, const Census &census)
{
  if (std::exchange(just_started_, false)) watch_.forget();
  if (tuned_ && sum_.follow(charges, census)) return;
  tune(charges, census, Cause::shape);
  ++history_.retunings;
}

void Supervisor::solve(const Charges &charges, const Census &census, std::vector<Field> &fields,
                       double *axial_virial, bool placed)
{
  just_started_ = false;
  const auto solve_and_observe = [&] {
    sum_.solve(charges.charge.data(), Kernel::potential, fields.data(), axial_virial);
    watch_.observe(charges, census, &fields);
  };
  Cause cause = Cause::shape;
  if (tuned_ && (placed || sum_.follow(charges, census))) {
    sum_.describe(report_);
    solve_and_observe();
    if (!watch_.due()) return;
    const std::optional<Cause> found = check(charges, census, fields);
    if (found || watch_.alarmed()) watch_.hasten();
    if (!found) {
      arm(census);
      return;
    }
    cause = *found;
  }
  tune(charges, census, cause);
  ++history_.retunings;
  solve_and_observe();
  arm(census);
}

double Supervisor::xi_for(const Survey &survey, double budget, Cause cause) const
{
  const double previous = report_.xi;
  if (cause == Cause::start) return choose_xi(survey, settings_.cutoff, budget, previous);
  // A new xi is dear for the caller, so it is not taken to save time, nor for a small gain.
  const double allowed = cause == Cause::error ? action_level : 1.15;
  if (cutoff_error_bound(survey, previous) <= allowed * budget) return previous;
  return std::max(previous, choose_xi(survey, settings_.cutoff, cutoff_headroom * budget, 0.0));
}

void Supervisor::tune(const Charges &charges, const Census &census, Cause cause, double given_xi)
{
  if (settings_.xi > 0.0) given_xi = settings_.xi;
  tuned_ = false;    // stays so if tuning throws
  Report fresh;
  Crowding crowding;
  Budget budget;
  double free_xi = 0.0;
  {
    // The pair error depends on xi, and xi on what that error leaves of the tolerance.
    const Survey survey(comm_, charges, census, settings_);
    const auto xi_with = [&](double pair_error) {
      budget = share_tolerance(mean_tolerance(settings_, census), pair_error);
      free_xi = xi_for(survey, budget.cutoff, settings_.xi > 0.0 ? Cause::start : cause);
      return given_xi > 0.0 ? given_xi : free_xi;
    };
    const double guess = xi_with(0.0);
    fresh.pair_error = survey.pair_error(guess);
    fresh.xi = fresh.next_xi = xi_with(fresh.pair_error);
    if (fresh.xi != guess) fresh.pair_error = survey.pair_error(fresh.xi);
    fresh.cutoff_error = survey.measured_cutoff_error(fresh.xi);
    crowding = survey.crowding();
  }
  if (census.count == 0.0) {
    report_ = fresh;
    return;
  }

  const double fourier_budget = fourier_budget_around(budget, fresh.cutoff_error) *
      (cause == Cause::error ? fourier_headroom : 1.0);
  fresh.fourier_error = sum_.tune(charges, census, crowding, fresh.xi, fourier_budget);
  sum_.describe(fresh);
  fresh.fixed_cost = same_parameters(fresh, report_)
      ? report_.fixed_cost
      : cost_of_fixed(sum_, settings_, crowding, fresh.xi, free_xi, fourier_budget);
  report_ = fresh;
  tuned_ = true;
  record();

  const Report worst = with_moved_sheets(census, crowding);
  report_.worst_error = worst.error();
  futile_below_ = worst.error() > limit(census) ? futile_growth * own_error(worst) : 0.0;
  // The Fourier force of uncorrelated charges.
  watch_.restart(census, std::sqrt(10.0 * report_.xi * crowding.near), report_.support);
}

std::optional<Supervisor::Cause> Supervisor::check(const Charges &charges, const Census &census,
                                                   const std::vector<Field> &fields)
{
  Crowding crowding;
  {
    const Survey survey(comm_, charges, census, settings_, report_.xi);
    report_.cutoff_error = survey.measured_cutoff_error(report_.xi);
    report_.pair_error = survey.pair_error(report_.xi);
    crowding = survey.crowding();
  }
  report_.fourier_error = sum_.measure(charges, census, crowding, fields);
  const Report worst = with_moved_sheets(census, crowding);
  report_.worst_error = worst.error();
  const bool good = worst.error() <= limit(census) || own_error(worst) <= futile_below_;
  // These fields are about to be replaced, but unless there was a jump the last ones were no
  // better.
  if (good || !watch_.sudden()) record();
  if (!good) return Cause::error;
  return sum_.is_finer_than_needed(census, crowding) ? std::optional(Cause::shape) : std::nullopt;
}

Report Supervisor::with_moved_sheets(const Census &census, const Crowding &crowding) const
{
  Report worst = report_;
  worst.cutoff_error =
      std::max(worst.cutoff_error, sheet_cutoff_error(crowding, worst.xi, settings_.cutoff));
  worst.fourier_error = std::max(worst.fourier_error, sum_.sheet_error(census, crowding));
  return worst;
}

double Supervisor::limit(const Census &census) const
{
  return action_level * mean_tolerance(settings_, census);
}

void Supervisor::record()
{
  ++history_.measurements;
  history_.largest_error = std::max(history_.largest_error, report_.error());
}

void Supervisor::arm(const Census &census)
{
  // The signals follow the error only roughly, so not all of the room is given.
  const double room = std::pow(limit(census) / report_.error(), 0.7);
  const double interval = (measuring_cost / sum_.cost() + measuring_solves) / measuring_share;
  watch_.arm(report_.error() > settings_.tolerance ? room_out_of_reach
                                                   : std::clamp(room, least_room, most_room),
             static_cast<int>(std::min(interval, 1.0e6)));
}

}    // namespace se1p
