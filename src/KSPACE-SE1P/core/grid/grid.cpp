// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/grid/grid.h"

#include "core/math/fft_sizes.h"
#include "core/math/text.h"

#include <algorithm>

namespace se1p {
namespace {

/// Keeps twice a side, and the sums of sides, within an int.
constexpr double longest_side = 1 << 28;

/// In grid spacings: more than the rounding of a position or an origin.
constexpr double edge = 1.0e-6;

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

double cell_of(double x, const Grid &grid, const Parameters &parameters, int axis)
{
  return std::floor(grid_coordinate(x, grid.origin[axis], 1.0 / parameters.spacing[axis]));
}

std::optional<Grid> grid_on_lattice(const Grid &grid, const Parameters &parameters,
                                    const Bounds &bounds, bool keep_old, double max_points)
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

Plane upsampled_plane(int mode, const Upsampling &upsampling, const Parameters &parameters,
                      const Grid &grid)
{
  Plane plane{{grid.points[0], grid.points[1]}, mode == 0 ? KernelForm::disc : KernelForm::plain};
  if (mode > upsampling.low_mode_count) return plane;
  const double widest =
      std::max(grid.points[0] * parameters.spacing[0], grid.points[1] * parameters.spacing[1]);
  for (int axis = 0; axis < 2; ++axis) {
    // The disc is as wide along both axes, whatever the shape of the grid.
    const double side = mode == 0 ? upsampling.zero_mode * widest / parameters.spacing[axis]
                                  : upsampling.low_modes * grid.points[axis];
    plane.sides[axis] =
        2 * static_cast<int>(std::ceil(std::min(0.5 * side - 1.0e-9, longest_side)));
  }
  return plane;
}

/// What single precision leaves of the cost of the passes between the transforms.
double pass_share(bool single_precision) { return single_precision ? 0.6 : 1.0; }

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
  if (parameters.upsampling)
    for (const int mode : {0, 1}) {
      const auto sides = upsampled_plane(mode, *parameters.upsampling, parameters, grid).sides;
      checked_points({0.5 * sides[0], 0.5 * sides[1], 1.0}, bounds, period, max_points);
    }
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
                              double max_points)
{
  return grid_on_lattice(grid, parameters, bounds, false, max_points);
}

std::optional<Grid> extend_grid(const Grid &grid, const Parameters &parameters,
                                const Bounds &bounds, double max_points)
{
  return grid_on_lattice(grid, parameters, bounds, true, max_points);
}

double decay_distance(double k, double xi, double decay)
{
  // The kernel is the integral of exp(-t k^2 - rho^2 / 4t) dt / t from t = 1 / 4 xi^2. Its exponent
  // is k rho where the saddle point lies in that range, and the value at the lower end otherwise.
  const double damped = square(0.5 * k / xi);
  if (2.0 * damped < decay) return k > 0.0 ? decay / k : Bounds::far;
  return std::sqrt(std::max(decay - damped, 0.0)) / xi;
}

Plane plane_of_mode(int mode, const Parameters &parameters, const Grid &grid, double period)
{
  if (parameters.upsampling) return upsampled_plane(mode, *parameters.upsampling, parameters, grid);

  const double gap = decay_distance(two_pi * mode / period, parameters.xi, parameters.decay);
  Plane plane;
  plane.single_precision = parameters.single_precision;
  for (int axis = 0; axis < 2; ++axis) {
    const int points = grid.points[axis];
    const double padded = points - parameters.window.support + 1 + gap / parameters.spacing[axis];
    // The kernel is even, so the two offsets of points - 1 may share a place.
    const bool tight = parameters.tight_planes && parameters.window.support >= 5;
    const double doubled = 2.0 * points - (tight ? 4.0 : 2.0);
    plane.sides[axis] =
        plane_side(std::max(points, static_cast<int>(std::ceil(std::min(padded, doubled)))),
                   plane.single_precision);
    if (plane.sides[axis] < padded) plane.form = KernelForm::truncated;
  }
  return plane;
}

double axial_cost(const Parameters &parameters)
{
  const bool single = parameters.single_precision;
  return parameters.axial_points *
      (transform_cost(parameters.axial_points, single) + 4.0 * pass_share(single));
}

double row_cost(const Plane &plane)
{
  const bool single = plane.single_precision;
  return plane.sides[1] * (2.0 * transform_cost(plane.sides[1], single) + pass_share(single));
}

double column_cost(const Plane &plane)
{
  const bool single = plane.single_precision;
  return plane.sides[0] * (2.0 * transform_cost(plane.sides[0], single) + 0.6 * pass_share(single));
}

double plane_cost(const Plane &plane, const Grid &grid)
{
  constexpr double calls = 100.0;
  return calls + grid.points[0] * row_cost(plane) + plane.sides[1] * column_cost(plane);
}

}    // namespace se1p
