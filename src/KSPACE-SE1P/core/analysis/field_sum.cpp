// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/field_sum.h"

#include "core/control/refinement.h"
#include "core/control/splitting_correction.h"
#include "core/green/line_multipoles.h"
#include "core/search/cell_list.h"

#include <optional>

namespace se1p {
namespace {

/// The largest error of a field is some four times the rms, and there is to be room above it.
constexpr double first_share = 0.08;

}    // namespace

FieldSum::FieldSum(MPI_Comm comm, double cutoff, const Request &request) :
    comm_(comm), cutoff_(cutoff), request_(request)
{
}

const std::vector<Field> &FieldSum::evaluate(const Charges &points, const std::vector<char> &wanted,
                                             const UnitCell &cell)
{
  fields_.assign(points.size(), Field{});
  const GlobalTotals sources =
      global_totals(comm_, sources_among(points.position, points.charge), cell, 1);
  if (sources.count == 0.0) return fields_;

  std::optional<LineMultipoles> far_field;
  if (cell.periods() == 1) far_field.emplace(sources.bounds, cell.period(), request_.radius);
  std::vector<std::size_t> far;
  near_ = {};
  near_wanted_.clear();
  near_index_.clear();
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (wanted[i] && far_field && far_field->reaches(points.position[i])) {
      far.push_back(i);
    } else if (wanted[i] || points.charge[i] != 0.0) {
      near_.position.push_back(points.position[i]);
      near_.charge.push_back(points.charge[i]);
      near_wanted_.push_back(wanted[i]);
      near_index_.push_back(i);
    }
  }

  if (comm_.any(!far.empty())) far_field->take_sources(comm_, points);
  for (const std::size_t i : far) fields_[i] = far_field->at(points.position[i]);
  sum_near(cell);
  for (std::size_t n = 0; n < near_.size(); ++n)
    if (near_wanted_[n]) fields_[near_index_[n]] = current_.fields[n];
  return fields_;
}

void FieldSum::sum_near(const UnitCell &cell)
{
  const GlobalTotals totals = global_totals(comm_, near_, cell, request_.threads);
  const double square_charge = totals.mean_square();
  if (square_charge > 4.0 * tuned_square_ || 4.0 * square_charge < tuned_square_) {
    current_ = trial_at(first_share * request_.field_error * std::sqrt(square_charge), totals);
    tuned_square_ = square_charge;
  } else {
    solve(current_, totals);
  }

  // The solver knows when the charges have changed enough for a new look at the error.
  if (current_.solver->history().measurements == 0) return;
  excess_ = refine_against_finer(
      current_, current_.solver->settings().tolerance,
      [&](double tolerance) { return trial_at(tolerance, totals); },
      [this](const Trial &a, const Trial &b) { return difference(a, b); });
  current_.solver->clear_history();
}

FieldSum::Trial FieldSum::trial_at(double tolerance, const GlobalTotals &totals) const
{
  Settings settings;
  settings.cutoff = cutoff_;
  settings.tolerance = tolerance;
  settings.radius = request_.radius;
  settings.threads = request_.threads;
  Trial trial{std::make_unique<Solver>(comm_.handle(), settings), {}};
  solve(trial, totals);
  return trial;
}

void FieldSum::solve(Trial &trial, const GlobalTotals &totals) const
{
  trial.fields = trial.solver->evaluate(near_, totals.cell).fields;
  const double xi = trial.solver->report().xi;
  // The solver has taken off the smooth potential of each point's own charge, as the rest does too.
  for (std::size_t i = 0; i < near_.size(); ++i)
    trial.fields[i].potential += Splitting(xi).self_potential() * near_.charge[i];
  SplittingCorrection(comm_, near_, totals, cutoff_, SplittingDifference::no_real_space, xi,
                      request_.threads)
      .add(near_.charge, trial.fields, nullptr, near_wanted_.data());
  trial.solver->adopt_xi();
}

double FieldSum::difference(const Trial &a, const Trial &b) const
{
  double largest = 0.0;
  for (std::size_t i = 0; i < near_.size(); ++i) {
    if (!near_wanted_[i]) continue;
    const auto &[p, u] = a.fields[i];
    const auto &[q, v] = b.fields[i];
    const double potential = with_rounding(std::abs(p - q), std::abs(p));
    const double field = with_rounding(std::hypot(u[0] - v[0], u[1] - v[1], u[2] - v[2]),
                                       std::hypot(u[0], u[1], u[2]));
    largest =
        std::max({largest, potential / request_.potential_error, field / request_.field_error});
  }
  comm_.max(&largest, 1);
  return largest;
}

std::size_t FieldSum::memory_bytes() const
{
  return bytes_of(near_.position, near_.charge, near_wanted_, near_index_, fields_, current_.fields,
                  current_.solver);
}

}    // namespace se1p
