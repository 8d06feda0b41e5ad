// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh_sum.h"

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

bool within(double ratio, double factor) { return ratio < factor && ratio * factor > 1.0; }

}    // namespace

void MeshSum::tune(const Charges &charges, const Census &census, const Crowding &crowding,
                   double xi, double budget, Report &report)
{
  // The error of a few charges is one draw from a wide distribution, and changes as they move.
  double target = budget / (1.0 + 2.0 / std::sqrt(census.count));
  const bool keep = resembles_tuned(census, crowding, xi, budget);
  Parameters parameters =
      keep ? plan_->parameters() : choose_parameters(settings_, census, crowding, xi, target);
  Grid grid = keep ? plan_->grid() : fit_grid(parameters, census, settings_.max_points);
  plan_.reset();    // makes room for the reference
  const std::vector<Field> reference = reference_fields(charges, census, crowding, xi, budget);
  make_plan(parameters, grid, census.period);

  // The model is for uncorrelated charges; a crystal or a charged surface can do worse.
  double error = measure_error(charges, census, reference);
  bool refined = false;
  for (int attempt = 0; attempt < most_refinements && error > budget; ++attempt) {
    target *= std::clamp(0.8 * budget / error, 0.05, 0.7);
    const Parameters finer = choose_parameters(settings_, census, crowding, xi, target);
    const Vec3 points{points_across(finer, census.bounds, 0),
                      points_across(finer, census.bounds, 1),
                      static_cast<double>(finer.axial_points)};
    if (!within_limit(points, settings_.max_points)) break;
    make_plan(finer, fit_grid(finer, census, settings_.max_points), census.period);
    const double finer_error = measure_error(charges, census, reference);
    // Against a fixed setting, or rounding, a dearer plan gains nothing.
    if (finer_error > budget && finer_error > 0.8 * error) continue;
    parameters = finer;
    grid = plan_->grid();
    error = finer_error;
    refined = true;
  }
  if (error > budget) make_plan(parameters, grid, census.period);

  if (!keep || refined) {
    period_ = census.period;
    crowding_ = crowding.near;
    budget_ = budget;
    columns_ = grid.columns();
  }
  oversized_evaluations_ = 0;
  plan_->describe(report);
  report.fourier_error = error;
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
  const Parameters &parameters = plan_->parameters();
  return static_cast<double>(plan_->grid().columns()) > column_factor *
      (points_across(parameters, census.bounds, 0) + 1.0) *
      (points_across(parameters, census.bounds, 1) + 1.0);
}

bool MeshSum::suits(const Census &census)
{
  if (!plan_ || !period_suits(census.period)) return false;
  oversized_evaluations_ = oversized(census) ? oversized_evaluations_ + 1 : 0;
  const Parameters &parameters = plan_->parameters();
  const double needed =
      points_across(parameters, census.bounds, 0) * points_across(parameters, census.bounds, 1);
  // The paper's padding is a multiple of the grid, so it has to be chosen again with the grid.
  if (parameters.upsampling && !grid_holds(plan_->grid(), parameters, census.bounds)) return false;
  return oversized_evaluations_ < patience &&
      needed <= column_factor * static_cast<double>(columns_);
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

std::vector<Field> MeshSum::reference_fields(const Charges &charges, const Census &census,
                                             const Crowding &crowding, double xi,
                                             double budget) const
{
  // The cost model keeps this grid near the size of the plan's own, by widening the window.
  Settings free;
  free.max_points = 2.0 * settings_.max_points;
  const Parameters parameters =
      choose_parameters(free, census, crowding, xi, budget / reference_gain);
  MeshPlan plan(comm_, parameters, fit_grid(parameters, census, free.max_points), census.period,
                settings_.threads);
  std::vector<Field> fields(charges.size());
  plan.place(charges, census);
  plan.solve(charges.charge.data(), Kernel::potential, fields.data(), nullptr);
  return fields;
}

double MeshSum::measure_error(const Charges &charges, const Census &census,
                              const std::vector<Field> &reference)
{
  std::vector<Field> fields(charges.size());
  plan_->place(charges, census);
  plan_->solve(charges.charge.data(), Kernel::potential, fields.data(), nullptr);
  double sum = 0.0;
  for (std::size_t i = 0; i < charges.size(); ++i)
    for (int axis = 0; axis < 3; ++axis)
      sum += square(charges.charge[i] * (fields[i].electric[axis] - reference[i].electric[axis]));
  return std::sqrt(comm_.sum(sum) / census.count);
}

}    // namespace se1p
