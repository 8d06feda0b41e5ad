// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/padding.h"

#include "core/green/kernel.h"
#include "core/math/fft_sizes.h"

namespace se1p {
namespace {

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

}    // namespace

Plane plane_of_mode(int mode, const Parameters &parameters, const Grid &grid, const UnitCell &cell)
{
  const Padding &padding = parameters.padding;
  if (padding.upsampling) return upsampled_plane(mode, *padding.upsampling, parameters, grid);

  // No wave of the mode along the periods is longer than this.
  const double k = cell.periods() > 0 ? two_pi * mode / cell.period() : 0.0;
  const double gap =
      k < Splitting(parameters).band() ? decay_distance(k, parameters.xi, padding.decay) : 0.0;
  Plane plane{{grid.points[0], grid.points[1]}, KernelForm::plain, parameters.single_precision};
  for (int axis = 0; axis < std::min(cell.open_axes(), 2); ++axis) {
    const int points = grid.points[axis];
    const double padded = points - parameters.window.support + 1 + gap / parameters.spacing[axis];
    // The kernel is even, so the two offsets of points - 1 may share a place.
    const bool tight = padding.tight && parameters.window.support >= 5;
    const double doubled = 2.0 * points - (tight ? 4.0 : 2.0);
    plane.sides[axis] =
        plane_side(std::max(points, static_cast<int>(std::ceil(std::min(padded, doubled)))),
                   plane.single_precision);
    if (plane.sides[axis] < padded) plane.form = KernelForm::truncated;
  }
  return plane;
}

bool padding_is_adaptive(const Settings &settings) { return !settings.upsampling; }

Padding choose_padding(const Settings &settings, const DensityMoments &moments,
                       const Splitting &splitting, const UnitCell &cell, double target,
                       double screening)
{
  // The periodic images of the plane act on the charges near its faces, in about xi L modes.
  // They do so at long wavelengths, where screening is far stronger than at the grid's.
  const double per_period = cell.periods() > 0 ? 1.0 / shortest_period(cell) : 0.0;
  const double image_force = std::hypot(
      std::sqrt(moments.near * std::max(splitting.xi(), per_period)) / std::pow(screening, 4),
      two_pi * std::sqrt(moments.sheet));
  Padding padding{std::clamp(std::log(image_force / target), 3.0, negligible_exponent),
                  settings.upsampling};
  // What a prolate split adds to the truncated Gaussian is not cut off.
  if (splitting.prolate()) padding.least_gap = std::sqrt(padding.decay) / truncated_xi(splitting);
  return padding;
}

// With the paper's fixed padding, only a wider grid can keep the images away.
double padding_margin(const Parameters &parameters, int axis, double width, double period)
{
  const Padding &padding = parameters.padding;
  if (!padding.upsampling) return 0.0;
  const auto gap = [&](int mode) {
    return decay_distance(two_pi * mode / period, parameters.xi, padding.decay);
  };
  const double tail = std::sqrt(padding.decay) / parameters.xi;
  const double needed = std::max({tail, gap(padding.upsampling->low_mode_count + 1),
                                  (width + gap(1)) / padding.upsampling->low_modes - width});
  return std::min(needed, width + 2.0 * tail) -
      (parameters.window.support - 2) * parameters.spacing[axis];
}

void check_planes(const Parameters &parameters, const Grid &grid, const UnitCell &cell,
                  double max_points)
{
  if (!parameters.padding.upsampling) return;
  for (const int mode : {0, 1}) {
    const auto sides = plane_of_mode(mode, parameters, grid, cell).sides;
    checked_points({0.5 * sides[0], 0.5 * sides[1], 1.0}, max_points);
  }
}

}    // namespace se1p
