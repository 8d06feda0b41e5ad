// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/accuracy_control.h"

#include "core/math/numerics.h"
#include "core/tuning/budget.h"
#include "core/tuning/fixed_settings.h"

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

/// The costs of the direct sum and of the smallest grid both grow as the period, so they are level
/// at this many charges. The direct sum is kept up to the second number, since Monte Carlo trials
/// come and go.
constexpr double few_charges = 5.0, still_few_charges = 8.0;
/// Without a period, a pair is cheaper and a grid dearer, so there may be this many times as many.
constexpr double open_gain = 12.0;

double own_error(const Report &report)
{
  return std::hypot(report.cutoff_error, report.fourier_error);
}

bool same_parameters(const Report &a, const Report &b)
{
  return a.xi == b.xi && a.support == b.support && a.grid[2] == b.grid[2] &&
      a.spacing[0] == b.spacing[0];
}

/// The pair error depends on xi, and xi on what that error leaves of the tolerance. So this calls
/// xi_for(budget) twice, and reports the second xi with its pair error.
template <class Choose>
Report settle_xi(const NeighborSample &sample, double tolerance, Choose xi_for)
{
  Report report;
  const double guess = xi_for(share_tolerance(tolerance, 0.0));
  report.pair_error = sample.pair_error(guess);
  report.xi = report.next_xi = xi_for(share_tolerance(tolerance, report.pair_error));
  if (report.xi != guess) report.pair_error = sample.pair_error(report.xi);
  return report;
}

/// Within a run a new xi is dear for the caller, so it is not taken to save time, nor while the
/// error is within the `allowed` share of the budget.
double raised_xi(const NeighborSample &sample, double cutoff, double budget, double previous,
                 double allowed)
{
  if (cutoff_error_bound(sample, previous) <= allowed * budget) return previous;
  return std::max(previous, choose_xi(sample, cutoff, cutoff_headroom * budget, 0.0));
}

}    // namespace

bool are_few(double count, const UnitCell &cell, bool directly)
{
  return cell.periods() <= 1 &&
      count <=
      (directly ? still_few_charges : few_charges) * (cell.periods() == 0 ? open_gain : 1.0);
}

double starting_xi(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                   const Settings &settings, double previous)
{
  const GlobalTotals totals = global_totals(comm, charges, cell, settings.threads);
  const NeighborSample sample(comm, charges, totals, settings);
  const auto xi_for = [&](const Budget &budget) {
    return choose_xi(sample, settings.cutoff, budget.cutoff, previous);
  };
  return settle_xi(sample, mean_tolerance(settings, totals), xi_for).xi;
}

AccuracyControl::AccuracyControl(const Communicator &comm, const Settings &settings) :
    comm_(comm), settings_(settings), trigger_(comm, settings.cutoff, settings.threads)
{
}

double AccuracyControl::start(const Charges &charges, const GlobalTotals &totals, double xi)
{
  history_ = {};
  just_started_ = true;
  trigger_.restore_interval();
  tune(charges, totals, Cause::start, xi);
  const double first_xi = report_.xi;
  if (tuned_ && xi > 0.0 && settings_.xi == 0.0 && report_.worst_error > limit(totals) &&
      report_.cutoff_error > report_.pair_error) {
    history_ = {};
    tune(charges, totals, Cause::error);
  }
  if (!tuned_) return first_xi;
  // The charges of the first evaluation may be other ones, so the trigger needs to see these. The
  // direct sum is too dear for that, and its error does not hang on their order.
  std::vector<Field> fields(charges.size());
  const bool with_fields = settings_.method == Method::mesh;
  if (with_fields)
    sum()->solve(charges.charge.data(), Quantity::potential, fields.data(), nullptr, nullptr);
  trigger_.observe(charges, totals, with_fields ? &fields : nullptr);
  arm(totals);
  return first_xi;
}

void AccuracyControl::place(const Charges &charges, const GlobalTotals &totals)
{
  if (std::exchange(just_started_, false)) trigger_.forget();
  if (follow(charges, totals)) return;
  tune(charges, totals, Cause::shape);
  ++history_.retunings;
}

void AccuracyControl::solve(const Charges &charges, const GlobalTotals &totals,
                            std::vector<Field> &fields, Tensor *periodic_virial, bool placed)
{
  just_started_ = false;
  ++evaluations_;
  const auto solve_and_observe = [&] {
    sum()->solve(charges.charge.data(), Quantity::potential, fields.data(), periodic_virial,
                 nullptr);
    trigger_.observe(charges, totals, &fields);
  };
  Cause cause = Cause::shape;
  if ((tuned_ && placed) || follow(charges, totals)) {
    describe_sum(report_);
    solve_and_observe();
    if (!trigger_.due()) return;
    const std::optional<Cause> found = check(charges, totals, fields);
    if (found || trigger_.exceeded()) trigger_.shorten_interval();
    if (!found) {
      arm(totals);
      return;
    }
    cause = *found;
  }
  tune(charges, totals, cause);
  ++history_.retunings;
  solve_and_observe();
  arm(totals);
}

void AccuracyControl::tune(const Charges &charges, const GlobalTotals &totals, Cause cause,
                           double given_xi)
{
  if (settings_.xi > 0.0) given_xi = settings_.xi;
  tuned_ = false;    // stays so if tuning throws
  Report fresh;
  DensityMoments moments;
  Budget budget;
  double free_xi = 0.0;
  {
    const NeighborSample sample(comm_, charges, totals, settings_);
    fresh = settle_xi(sample, mean_tolerance(settings_, totals), [&](const Budget &shares) {
      budget = shares;
      free_xi = cause == Cause::start || settings_.xi > 0.0
          ? choose_xi(sample, settings_.cutoff, budget.cutoff, report_.xi)
          : raised_xi(sample, settings_.cutoff, budget.cutoff, report_.xi,
                      cause == Cause::error ? action_level : 1.15);
      return given_xi > 0.0 ? given_xi : free_xi;
    });
    fresh.cutoff_error = sample.measured_cutoff_error(fresh.xi);
    moments = sample.moments();
  }
  if (totals.count == 0.0) {
    report_ = fresh;
    return;
  }

  const double fourier_budget =
      fourier_budget_around(budget, fresh.cutoff_error) * headroom_for(cause, totals.cell);
  const bool has_grown =
      cause != Cause::start && stretch_from(tuned_cell_, totals.cell) > longest_period_factor;
  stretches_ = has_grown ? stretches_ + 1 : 0;
  tuned_cell_ = totals.cell;
  evaluations_ = 0.0;
  fresh.fourier_error = tune_sum(charges, totals, moments, fresh.xi, fourier_budget);
  describe_sum(fresh);
  const auto cost_with = [&](const Settings &variant) {
    const double xi = variant.xi > 0.0 ? fresh.xi : free_xi;
    return direct_ ? direct_->cost_with(xi)
                   : mesh_->cost_with(variant, moments, xi, fourier_budget);
  };
  fresh.fixed_cost =
      same_parameters(fresh, report_) ? report_.fixed_cost : cost_of_fixed(settings_, cost_with);
  report_ = fresh;
  tuned_ = true;
  record();

  const Report worst = with_moved_sheets(totals, moments);
  report_.worst_error = worst.error();
  futile_below_ = worst.error() > limit(totals) ? futile_growth * own_error(worst) : 0.0;
  trigger_.restart(totals, uncorrelated_force(moments, report_.xi), report_.support);
}

// A cell that grows would call for new parameters every few percent. Where finding them costs more
// than the solves in between, a far finer grid is the cheaper.
double AccuracyControl::headroom_for(Cause cause, const UnitCell &cell) const
{
  constexpr double tuning_cost = 2.0e7, stretching_headroom = 0.05;
  if (cause == Cause::start) return 1.0;
  if (sum() && cell.periods() == tuned_cell_.periods() &&
      stretch_from(tuned_cell_, cell) > longest_period_factor &&
      evaluations_ * sum()->cost() < tuning_cost && stretches_ > 0)
    return stretching_headroom;
  return cause == Cause::error ? fourier_headroom : 1.0;
}

double AccuracyControl::tune_sum(const Charges &charges, const GlobalTotals &totals,
                                 const DensityMoments &moments, double xi, double budget)
{
  check_span(totals, settings_);
  if (suits_direct_sum(charges, totals.cell)) {
    mesh_.reset();
    direct_ =
        std::make_unique<DirectSum>(comm_, settings_.threads, charges, totals, moments, xi, budget);
    return direct_->error(moments);
  }
  direct_.reset();
  if (!mesh_) mesh_.emplace(comm_, settings_);
  const bool may_keep = mesh_->sum() && mesh_->sum()->suits(totals.cell) &&
      mesh_->sum()->parameters().xi == xi &&
      within_factor(moments.near / mesh_goal_.density, 1.2) &&
      within_factor(budget / mesh_goal_.budget, 1.1) &&
      sheet_error(totals, moments) <= 1.1 * std::max(mesh_goal_.budget, mesh_goal_.sheet_error) &&
      !is_finer_than_needed(totals, moments);
  const auto [error, is_new] = mesh_->tune(charges, totals, moments, xi, budget, may_keep);
  if (is_new) mesh_goal_ = {moments.near, budget, sheet_error(totals, moments)};
  return error;
}

// Uncharged points count too. A setting that concerns the grid keeps the mesh.
bool AccuracyControl::suits_direct_sum(const Charges &charges, const UnitCell &cell) const
{
  if (cell.periods() > 1 || settings_.split == Split::prolate) return false;
  return settings_.method == Method::direct ||
      (are_few(comm_.sum(static_cast<double>(charges.size())), cell, direct_ != nullptr) &&
       fixes_at_most(settings_, Fixed::xi));
}

bool AccuracyControl::follow(const Charges &charges, const GlobalTotals &totals)
{
  if (!tuned_) return false;
  check_span(totals, settings_);
  if (direct_ && !suits_direct_sum(charges, totals.cell)) return false;
  if (sum()->follow(charges, totals)) return true;
  // The trigger knows how the error grows with the cell.
  constexpr double most_stretch = 1.6;
  return mesh_ && stretches_ > 1 && stretch_from(tuned_cell_, totals.cell) < most_stretch &&
      mesh_->stretch(charges, totals);
}

FourierSum *AccuracyControl::sum() const
{
  if (mesh_) return mesh_->sum();
  return direct_.get();
}

void AccuracyControl::describe_sum(Report &report) const
{
  sum()->describe(report);
  if (mesh_) report.scattering = mesh_->scattering();
}

double AccuracyControl::sheet_error(const GlobalTotals &totals, const DensityMoments &moments) const
{
  if (!mesh_) return 0.0;
  const Parameters &p = mesh_->sum()->parameters();
  return std::hypot(sheet_mesh_error(Splitting(p), p.window, p.spacings(totals.cell), moments),
                    p.padding.tight ? tight_plane_error(p.window, moments) : 0.0);
}

bool AccuracyControl::is_finer_than_needed(const GlobalTotals &totals,
                                           const DensityMoments &moments) const
{
  return mesh_ && mesh_goal_.sheet_error > 0.5 * mesh_goal_.budget &&
      sheet_error(totals, moments) < 0.3 * mesh_goal_.sheet_error;
}

std::optional<AccuracyControl::Cause> AccuracyControl::check(const Charges &charges,
                                                             const GlobalTotals &totals,
                                                             const std::vector<Field> &fields)
{
  DensityMoments moments;
  {
    const NeighborSample sample(comm_, charges, totals, settings_, report_.xi);
    report_.cutoff_error = sample.measured_cutoff_error(report_.xi);
    report_.pair_error = sample.pair_error(report_.xi);
    moments = sample.moments();
  }
  report_.fourier_error =
      direct_ ? direct_->error(moments) : mesh_->measure(charges, totals, moments, fields);
  const Report worst = with_moved_sheets(totals, moments);
  report_.worst_error = worst.error();
  const bool good = worst.error() <= limit(totals) || own_error(worst) <= futile_below_;
  // These fields are about to be replaced, but unless there was a jump the last ones were no
  // better.
  if (good || !trigger_.sudden()) record();
  if (!good) return Cause::error;
  return is_finer_than_needed(totals, moments) ? std::optional(Cause::shape) : std::nullopt;
}

Report AccuracyControl::with_moved_sheets(const GlobalTotals &totals,
                                          const DensityMoments &moments) const
{
  Report worst = report_;
  worst.cutoff_error = std::max(
      worst.cutoff_error, sheet_cutoff_error(moments, {settings_, worst.xi}, settings_.cutoff));
  worst.fourier_error = std::max(worst.fourier_error, sheet_error(totals, moments));
  return worst;
}

double AccuracyControl::limit(const GlobalTotals &totals) const
{
  return action_level * mean_tolerance(settings_, totals);
}

void AccuracyControl::record()
{
  ++history_.measurements;
  history_.largest_error = std::max(history_.largest_error, report_.error());
}

void AccuracyControl::arm(const GlobalTotals &totals)
{
  // The signals follow the error only roughly, so not all of the room is given.
  const double room = std::pow(limit(totals) / report_.error(), 0.7);
  const double interval = (measuring_cost / sum()->cost() + measuring_solves) / measuring_share;
  trigger_.arm(report_.error() > settings_.tolerance ? room_out_of_reach
                                                     : std::clamp(room, least_room, most_room),
               static_cast<int>(std::min(interval, 1.0e6)));
}

}    // namespace se1p
