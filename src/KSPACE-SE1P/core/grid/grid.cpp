// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/grid/grid.h"

#include "core/math/fft_sizes.h"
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

/// The points along an open axis, for windows that cover so many.
double with_padding(double covered, const Parameters &parameters, int axis)
{
  if (axis < 2) return covered;
  if (!(covered < longest_side)) return 2.0 * covered;
  const std::vector<int> &sizes = friendly_sizes(parameters.single_precision);
  return *std::lower_bound(sizes.begin(), sizes.end(), 2.0 * covered);
}

}    // namespace

int held_cells(const Grid &grid, const Parameters &parameters, int axis)
{
  return grid.points[axis] / (axis == 2 ? 2 : 1) - parameters.window.support + 1;
}

Vec3 points_of(const Parameters &parameters, const Bounds &bounds)
{
  const auto along = [&](int axis) -> double {
    if (!parameters.is_open(axis)) return parameters.period_points[axis];
    const double width = bounds.width(axis) + parameters.margin[axis];
    const double spacing = parameters.spacing[axis], support = parameters.window.support;
    // A tight plane has 2 points - 4, of which the charges span points - support + 1.
    const double for_gap = std::ceil(parameters.padding.least_gap / spacing) + 4.0 - support;
    return with_padding(std::max(std::floor(width / spacing) + support, for_gap), parameters, axis);
  };
  return {along(0), along(1), along(2)};
}

bool within_limit(const Vec3 &points, double max_points)
{
  // The zero mode's plane has four times the points of a layer, and they are complex.
  constexpr double least_layers = 8.0;
  return *std::max_element(points.begin(), points.end()) <= longest_side &&
      points[0] * points[1] * std::max(points[2], least_layers) <= max_points;
}

std::string open_span(const Bounds &bounds, int open_axes)
{
  std::string span;
  for (int axis = 0; axis < open_axes; ++axis)
    span += text(axis > 0 ? " x " : "", bounds.width(axis));
  return span;
}

std::array<int, 3> checked_points(const Vec3 &points, double max_points, const std::string &remark)
{
  if (!within_limit(points, max_points))
    throw Error(text("The grid would have ", points[0], " x ", points[1], " x ", points[2],
                     " points, over the limit of ", max_points, remark,
                     ": look for an atom that flew away, use a coarser mesh or a longer "
                     "cutoff, or raise the limit with kspace_modify maxgrid"));
  return {static_cast<int>(points[0]), static_cast<int>(points[1]), static_cast<int>(points[2])};
}

Grid fit_grid(const Parameters &parameters, const Bounds &bounds, double max_points)
{
  int open_axes = 0;
  while (open_axes < 3 && parameters.is_open(open_axes)) ++open_axes;
  Grid grid;
  grid.points =
      checked_points(points_of(parameters, bounds), max_points,
                     open_axes == 0 ? ""
                                    : text(", for charges that span ", open_span(bounds, open_axes),
                                           " across the open axes"));
  for (int axis = 0; axis < open_axes; ++axis)
    grid.origin[axis] =
        bounds.middle(axis) - 0.5 * held_cells(grid, parameters, axis) * parameters.spacing[axis];
  if (!grid_holds(grid, parameters, bounds))
    throw Error(text("The charges are too far from the origin, at ", bounds.middle(0), ", ",
                     bounds.middle(1), ", ", bounds.middle(2),
                     ", to be placed on a grid: move them toward it"));
  return grid;
}

bool grid_holds(const Grid &grid, const Parameters &parameters, const Bounds &bounds)
{
  for (int axis = 0; axis < 3 && parameters.is_open(axis); ++axis)
    if (cell_of(bounds.low[axis], grid, parameters, axis) < 0.0 ||
        cell_of(bounds.high[axis], grid, parameters, axis) >= held_cells(grid, parameters, axis))
      return false;
  return true;
}

Bounds held_bounds(const Grid &grid, const Parameters &parameters)
{
  Bounds bounds{{-Bounds::far, -Bounds::far, 0.0}, {Bounds::far, Bounds::far, 0.0}};
  for (int axis = 0; axis < 3 && parameters.is_open(axis); ++axis) {
    const double cells = held_cells(grid, parameters, axis);
    bounds.low[axis] = grid.origin[axis] + 0.5 * edge * parameters.spacing[axis];
    bounds.high[axis] = grid.origin[axis] + (cells - 0.5 * edge) * parameters.spacing[axis];
  }
  return bounds;
}

std::optional<Grid> move_grid(const Grid &grid, const Parameters &parameters, const Bounds &bounds,
                              double max_points, bool keep_old)
{
  Grid made = grid;
  Vec3 points{1.0 * grid.points[0], 1.0 * grid.points[1], 1.0 * grid.points[2]};
  for (int axis = 0; axis < 3 && parameters.is_open(axis); ++axis) {
    const double old_last = held_cells(grid, parameters, axis) - 1;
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
    points[axis] = with_padding(last - first + parameters.window.support, parameters, axis);
  }
  if (!within_limit(points, max_points)) return std::nullopt;
  made.points = checked_points(points, max_points);
  return made;
}

}    // namespace se1p
