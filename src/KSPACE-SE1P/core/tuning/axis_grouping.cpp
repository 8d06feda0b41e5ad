// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/axis_grouping.h"

#include "core/math/text.h"

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <utility>

namespace se1p {
namespace {

/// For each open axis, the charges in slices across it, from low to high. Their bounds have that
/// axis as x.
using Slices = std::vector<std::vector<ChargeBox>>;

Slices slices_of(const Communicator &comm, const Charges &charges, const CostModel &model)
{
  Slices slices;
  for (int axis = 0; axis < model.cell.open_axes(); ++axis) {
    Charges on_a_line{{}, charges.charge, {}};
    for (const Vec3 &x : charges.position) on_a_line.position.push_back({x[axis], 0.0, 0.0});
    slices.push_back(ChargeMap(comm, on_a_line, 1.0 / model.parameters.xi).boxes);
  }
  return slices;
}

/// As large as the slices that are not thinly occupied.
ChargeBox dense_part(const Slices &slices, ChargeBox all, const CostModel &model)
{
  for (std::size_t axis = 0; axis < slices.size(); ++axis) {
    double fullest = 0.0, length = 0.0;
    for (const ChargeBox &box : slices[axis]) fullest = std::max(fullest, box.count);
    for (const ChargeBox &box : slices[axis])
      if (box.count >= thin_share * fullest)
        length += std::max(box.bounds.width(0), 1.0 / model.parameters.xi);
    all.bounds.high[axis] = std::min(all.bounds.high[axis], all.bounds.low[axis] + length);
  }
  return all;
}

Grouping checked(Grouping grouping, const CostModel &model)
{
  // A grid that is this many times as large as the dense part may have this share of the limit.
  constexpr double nearly_empty = 10.0, share_of_limit = 0.05;
  const auto size = [&](const ChargeBox &box) {
    const Vec3 points = points_of(model.parameters, box.bounds);
    return points[0] * points[1] * points[2];
  };
  const double limit = share_of_limit * model.max_points;
  for (const ChargeBox &body : grouping.bodies)
    if (size(body) > std::max(limit, nearly_empty * size(grouping.dense_parts[0])))
      throw Error(text(std::setprecision(3), "The charges have scattered over ",
                       open_span(body.bounds, model.cell.open_axes()),
                       " along the open axes. The grid would be nearly empty, and have about ",
                       size(body), " points, over the limit of ", limit,
                       " for such a grid: confine them with a wall, remove what has evaporated, or "
                       "raise the limit, which is a twentieth of kspace_modify maxgrid"));
  return grouping;
}

double cost_of(const Grouping &grouping, const CostModel &model)
{
  return model.bodies(grouping.bodies) + model.links(grouping.bodies, grouping.strays);
}

/// Opens the gaps from the widest on, and keeps each that pays.
Grouping cut_into_layers(const std::vector<ChargeBox> &slices, const Grouping &whole,
                         const CostModel &model)
{
  constexpr std::size_t most_layers = 16;
  const auto gap_before = [&](std::size_t n) {
    return slices[n].bounds.low[0] - slices[n - 1].bounds.high[0];
  };
  std::vector<std::size_t> gaps(slices.size() - 1);
  std::iota(gaps.begin(), gaps.end(), 1);
  std::stable_sort(gaps.begin(), gaps.end(),
                   [&](auto a, auto b) { return gap_before(a) > gap_before(b); });
  gaps.resize(std::min(gaps.size(), most_layers - 1));

  std::vector<bool> is_open(slices.size());
  const auto layers = [&] {
    Grouping grouping{{{}}, whole.dense_parts};
    for (std::size_t n = 0; n < slices.size(); ++n)
      (is_open[n] ? grouping.bodies.emplace_back() : grouping.bodies.back()).add(slices[n]);
    std::stable_sort(grouping.bodies.begin(), grouping.bodies.end(),
                     [](const auto &a, const auto &b) {
                       return std::pair(a.charged(), a.count) > std::pair(b.charged(), b.count);
                     });
    // What has left is in flight, and should not need a new grid every few steps.
    const double room = 1.0 / model.parameters.xi;
    for (std::size_t n = 1; n < grouping.bodies.size(); ++n) {
      grouping.bodies[n].bounds.low[0] -= room;
      grouping.bodies[n].bounds.high[0] += room;
    }
    return grouping;
  };
  Grouping best = whole;
  for (const std::size_t gap : gaps) {
    is_open[gap] = true;
    const Grouping trial = layers();
    is_open[gap] = cost_of(trial, model) < cost_of(best, model);
    if (is_open[gap]) best = trial;
  }
  return best;
}

/// Puts one face of the body at a time where it is cheapest, between the outermost slice and the
/// middle one. A stray that is beyond several faces is counted for each.
Grouping peel_off_strays(const Slices &slices, const Grouping &whole, const CostModel &model)
{
  Grouping best = whole;
  best.strays.resize(1);
  std::array<double, 6> beyond{};    // the charges, by face
  constexpr int most_sweeps = 4;
  // A face lies at a gap, since a stray beside many charges is far dearer than the model says.
  const double least_gap = 3.0 / model.parameters.xi;
  bool has_moved = true;
  for (int sweep = 0; sweep < most_sweeps && std::exchange(has_moved, false); ++sweep)
    for (int face = 0; face < 6; ++face) {
      const int axis = face / 2;
      const bool is_upper = face % 2 == 1;
      const std::vector<ChargeBox> &row = slices[axis];
      Grouping trial = best;
      const double of_others = best.strays[0].count - beyond[face];
      double least = cost_of(best, model), passed = 0.0, last_middle = Bounds::far;
      for (std::size_t n = 0; n < row.size() && passed < 0.5 * whole.bodies[0].count; ++n) {
        const ChargeBox &outer = row[is_upper ? row.size() - 1 - n : n];
        Bounds &bounds = trial.bodies[0].bounds;
        (is_upper ? bounds.high : bounds.low)[axis] =
            (is_upper ? outer.bounds.high : outer.bounds.low)[0];
        trial.strays[0].count = of_others + passed;
        const double gap = std::abs(outer.bounds.middle(0) - last_middle);
        last_middle = outer.bounds.middle(0);
        if (const double cost = gap > least_gap ? cost_of(trial, model) : least; cost < least) {
          best = trial;
          least = cost;
          beyond[face] = passed;
          has_moved = true;
        }
        passed += outer.count;
      }
    }
  return best;
}

}    // namespace

Grouping single_body(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                     const CostModel &model)
{
  const ChargeBox all{totals.bounds, totals.count};
  return checked({{all}, {dense_part(slices_of(comm, charges, model), all, model)}}, model);
}

Grouping group_along_axes(const Communicator &comm, const Charges &charges,
                          const GlobalTotals &totals, const CostModel &model)
{
  const Slices slices = slices_of(comm, charges, model);
  const ChargeBox all{totals.bounds, totals.count};
  Grouping whole{{all}, {dense_part(slices, all, model)}};
  if (slices.empty() || slices[0].empty()) return whole;
  const Grouping divided = slices.size() == 1 ? cut_into_layers(slices[0], whole, model)
                                              : peel_off_strays(slices, whole, model);
  return checked(cost_of(whole, model) <= single_grid_allowance * cost_of(divided, model) ? whole
                                                                                          : divided,
                 model);
}

}    // namespace se1p
