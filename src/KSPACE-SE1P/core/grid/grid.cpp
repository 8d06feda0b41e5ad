// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/grid/grid.h"

#include "core/math/text.h"

#include <algorithm>

namespace se1p {
namespace {

/// In grid spacings: more than the rounding of a position or an origin.
constexpr double edge = 1.0e-6;

double cell_of(double x, const Grid &grid, const Parameters &parameters, int axis)
{
  return std::floor(grid_coordinate(x, grid.origin[axis], 1.0 / parameters.spacing[axis]));
}

}    // namespace

Vec3 points_of(const Parameters &parameters, const Bounds &bounds)
{
  const auto across = [&](int axis) {
    return std::floor((bounds.width(axis) + parameters.margin[axis]) / parameters.spacing[axis]) +
        parameters.window.support;
  };
  return {across(0), across(1), static_cast<double>(parameters.axial_points)};
}

bool within_limit(const Vec3 &points, double max_points)
{
  // The zero mode's plane has four times the points of a layer, and they are complex.
  constexpr double least_layers = 8.0;
  return *std::max_element(points.begin(), points.end()) <= longest_side &&
      points[0] * points[1] * std::max(points[2], least_layers) <= max_points;
}

std::array<int, 3> checked_points(const Vec3 &points, const Bounds &bounds, double period,
                                  double max_points)
{
  if (!within_limit(points, max_points))
    throw Error(text("The grid would have ", points[0], " x ", points[1], " x ", points[2],
                     " points, over the limit of ", max_points, ", for charges that span ",
                     bounds.width(0), " x ", bounds.width(1), " across a period of ", period,
                     ": look for an atom that flew away, use a coarser mesh or a longer "
                     "cutoff, or raise the limit with kspace_modify maxgrid"));
  return {static_cast<int>(points[0]), static_cast<int>(points[1]), static_cast<int>(points[2])};
}

Grid fit_grid(const Parameters &parameters, const Bounds &bounds, double period, double max_points)
{
  Grid grid;
  grid.points = checked_points(points_of(parameters, bounds), bounds, period, max_points);
  for (int axis = 0; axis < 2; ++axis) {
    const int cells = grid.points[axis] - parameters.window.support + 1;
    grid.origin[axis] = bounds.middle(axis) - 0.5 * cells * parameters.spacing[axis];
  }
  if (!grid_holds(grid, parameters, bounds))
    throw Error(text("The charges are too far from the origin, at ", bounds.middle(0), ", ",
                     bounds.middle(1), ", to be placed on a grid: move them toward it"));
  return grid;
}

bool grid_holds(const Grid &grid, const Parameters &parameters, const Bounds &bounds)
{
  for (int axis = 0; axis < 2; ++axis)
    if (cell_of(bounds.low[axis], grid, parameters, axis) < 0.0 ||
        cell_of(bounds.high[axis], grid, parameters, axis) >
            grid.points[axis] - parameters.window.support)
      return false;
  return true;
}

Bounds held_bounds(const Grid &grid, const Parameters &parameters)
{
  Bounds bounds{{}, {}};
  for (int axis = 0; axis < 2; ++axis) {
    const double cells = grid.points[axis] - parameters.window.support + 1;
    bounds.low[axis] = grid.origin[axis] + 0.5 * edge * parameters.spacing[axis];
    bounds.high[axis] = grid.origin[axis] + (cells - 0.5 * edge) * parameters.spacing[axis];
  }
  return bounds;
}

std::optional<Grid> move_grid(const Grid &grid, const Parameters &parameters, const Bounds &bounds,
                              double max_points, bool keep_old)
{
  Grid made = grid;
  Vec3 points{0.0, 0.0, static_cast<double>(grid.points[2])};
  for (int axis = 0; axis < 2; ++axis) {
    const double old_last = grid.points[axis] - parameters.window.support;
    const double spacing = parameters.spacing[axis];
    const double low = (bounds.low[axis] - grid.origin[axis]) / spacing;
    const double high = (bounds.high[axis] - grid.origin[axis]) / spacing;
    // The room grows with the grid, so that a swelling body causes few new plans.
    const double room =
        std::max(0.05 + 0.02 * (high - low), 0.5 * parameters.margin[axis] / spacing - 0.5);
    const double first = keep_old && low >= edge ? 0.0 : std::floor(low - room);
    const double last =
        keep_old && high <= old_last + 1.0 - edge ? old_last : std::floor(high + room);
    made.origin[axis] += first * spacing;
    points[axis] = last - first + parameters.window.support;
  }
  if (!within_limit(points, max_points)) return std::nullopt;
  made.points = {static_cast<int>(points[0]), static_cast<int>(points[1]), grid.points[2]};
  return made;
}

}    // namespace se1p
