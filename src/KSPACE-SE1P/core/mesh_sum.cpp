// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh_sum.h"

#include "mesh_error.h"
#include "tuning.h"

namespace se1p {
namespace {

// The period may change by these factors under one plan. The error grows as it is stretched.
constexpr double shortest_period = 0.85;
constexpr double longest_period = 1.02;

/// A grid with this many times the columns that were chosen, or that are needed, is chosen anew.
constexpr double column_factor = 2.0;
/// An oversized grid is kept this long, since Monte Carlo trials come and go.
constexpr int patience = 50;

/// The error is measured against a sum that is this many times more accurate.
constexpr double reference_gain = 20.0;
constexpr int most_refinements = 4;

constexpr double many_charges = 1000.0;
constexpr double trusted_screening = 2.0;
constexpr double crystal_screening = 6.0;

bool within(double ratio, double factor) { return ratio < factor && ratio * factor > 1.0; }

}    // namespace

void MeshSum::tune(const Charges &charges, const Census &census, const Crowding &crowding,
                   double xi, double budget, Report &report)
{
  // The error of a few charges is one draw from a wide distribution, and changes as they move.
  double target = budget / (1.0 + 2.0 / std::sqrt(census.count));
  const auto choose = [&](double screening) {
    return choose_parameters(settings_, census, crowding, xi, target, screening);
  };
  const bool keep = resembles_tuned(census, crowding, xi, budget);
  Trial best{keep ? plan_->parameters() : choose(1.0)};
  best.grid = keep ? plan_->grid() : fit_grid(best.parameters, census, settings_.max_points);
  plan_.reset();    // makes room for the reference
  const Reference reference = reference_fields(charges, census, crowding, xi, budget);
  best.error = measure(best, charges, census, crowding, reference);

  bool changed = !keep, planned = true;
  const auto attempt = [&](const Parameters &parameters, double acceptable) {
    if (!within_limit(points_of(parameters, census.bounds), settings_.max_points)) return;
    Trial trial{parameters, fit_grid(parameters, census, settings_.max_points)};
    trial.error = measure(trial, charges, census, crowding, reference);
    planned = trial.error <= acceptable;
    if (planned) best = trial;
    changed = changed || planned;
  };

  // The model is for uncorrelated charges. A liquid screens them and does better, which is used. A
  // crystal does far better still, but may melt.
  const double screening = 0.8 * budget / best.error;
  if (!keep && census.count >= many_charges && screening > 1.2 && screening < crystal_screening)
    attempt(choose(std::min(screening, trusted_screening)), 0.9 * budget);

  // A charged surface can do worse. Against a fixed setting, or rounding, a dearer plan gains
  // nothing.
  for (int round = 0; round < most_refinements && best.error > budget; ++round) {
    target *= std::clamp(0.8 * budget / best.error, 0.05, 0.7);
    attempt(choose(1.0), std::max(budget, 0.8 * best.error));
  }
  if (!planned) make_plan(best.parameters, best.grid, census.period);

  if (changed) {
    period_ = census.period;
    crowding_ = crowding.near;
    budget_ = budget;
  }
  columns_ = best.grid.columns();
  oversized_evaluations_ = 0;
  plan_->describe(report);
  report.fourier_error = best.error;
}

bool MeshSum::resembles_tuned(const Census &census, const Crowding &crowding, double xi,
                              double budget) const
{
  return plan_ && plan_->parameters().xi == xi && period_suits(census.period) &&
      !oversized(census) && within(crowding.near / crowding_, 1.2) &&
      within(budget / budget_, 1.1) &&
      grid_holds(plan_->grid(), plan_->parameters(), census.bounds);
}

bool MeshSum::period_suits(double period) const
{
  return period >= shortest_period * period_ && period <= longest_period * period_;
}

bool MeshSum::oversized(const Census &census) const
{
  const Vec3 needed = points_of(plan_->parameters(), census.bounds);
  return static_cast<double>(plan_->grid().columns()) >
      column_factor * (needed[0] + 1.0) * (needed[1] + 1.0);
}

bool MeshSum::suits(const Census &census)
{
  if (!plan_ || !period_suits(census.period)) return false;
  oversized_evaluations_ = oversized(census) ? oversized_evaluations_ + 1 : 0;
  const Parameters &parameters = plan_->parameters();
  const Vec3 needed = points_of(parameters, census.bounds);
  // The paper's padding is a multiple of the grid, so it has to be chosen again with the grid.
  if (parameters.upsampling && !grid_holds(plan_->grid(), parameters, census.bounds)) return false;
  return oversized_evaluations_ < patience &&
      needed[0] * needed[1] <= column_factor * static_cast<double>(columns_);
}

void MeshSum::place(const Charges &charges, const Census &census)
{
  const Parameters parameters = plan_->parameters();
  if (!grid_holds(plan_->grid(), parameters, census.bounds)) {
    const Grid fitted = fit_grid(parameters, census, settings_.max_points);
    // Charges that have drifted leave most of the old grid behind them.
    const auto extended =
        extend_grid(plan_->grid(), parameters, census.bounds,
                    column_factor * static_cast<double>(fitted.columns()), settings_.max_points);
    make_plan(parameters, extended.value_or(fitted), period_);
  }
  plan_->place(charges, census);
}

void MeshSum::make_plan(Parameters parameters, Grid grid, double period)
{
  plan_.emplace(comm_, parameters, grid, period, settings_.threads,
                settings_.gridder ? settings_.gridder : make_simd_gridder);
}

MeshSum::Reference MeshSum::reference_fields(const Charges &charges, const Census &census,
                                             const Crowding &crowding, double xi,
                                             double budget) const
{
  // The cost model keeps this grid near the size of the plan's own, by widening the window.
  Settings free;
  free.max_points = std::max(free.max_points, settings_.max_points);
  const Parameters parameters =
      choose_parameters(free, census, crowding, xi, budget / reference_gain);
  if (!within_limit(points_of(parameters, census.bounds), free.max_points)) return std::nullopt;
  MeshPlan plan(comm_, parameters, fit_grid(parameters, census, free.max_points), census.period,
                settings_.threads);
  std::vector<Field> fields(charges.size());
  plan.place(charges, census);
  plan.solve(charges.charge.data(), Kernel::potential, fields.data(), nullptr);
  return fields;
}

double MeshSum::measure(const Trial &trial, const Charges &charges, const Census &census,
                        const Crowding &crowding, const Reference &reference)
{
  const Parameters &p = trial.parameters;
  make_plan(p, trial.grid, census.period);
  if (!reference)
    return expected_mesh_error(p.xi, p.window, p.spacings(census.period), census.period, crowding);
  std::vector<Field> fields(charges.size());
  plan_->place(charges, census);
  plan_->solve(charges.charge.data(), Kernel::potential, fields.data(), nullptr);
  double sum = 0.0;
  for (std::size_t i = 0; i < charges.size(); ++i)
    for (int axis = 0; axis < 3; ++axis)
      sum +=
          square(charges.charge[i] * (fields[i].electric[axis] - (*reference)[i].electric[axis]));
  return std::sqrt(comm_.sum(sum) / census.count);
}

}    // namespace se1p
