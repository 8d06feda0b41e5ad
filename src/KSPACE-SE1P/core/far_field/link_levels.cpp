// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/far_field/link_levels.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr double level_unit = 1.5;    ///< in units of 1 / xi
constexpr double level_ratio = 1.7;

constexpr double largest_count = 1 << 28;

/// The nodes that interpolate the kernel of a = k^2 / 4 xi^2 to exp(-decay), on an interval of this
/// half-width and for a source this far from it, both in units of 1 / xi.
///
/// Each node divides the error by exp(asinh(y / half)) if the kernel is bounded on an ellipse of
/// half-height y around the interval. A higher ellipse has a larger bound; this takes the best.
int node_count(double half, double gap, double a, double decay)
{
  double least = largest_count;
  const auto try_height = [&](double y) {
    const double stretch = std::sqrt(square(half) + square(y)) - half;
    const double b = std::min(square(gap) - square(y), square(gap - stretch));
    const double exponent = b > a ? 2.0 * std::sqrt(a * b) : a + b;
    if (y <= 0.0) return;
    const double gain = std::asinh(y / half), digits = std::max(decay - exponent, 0.0);
    // The force is the interpolant's slope, which is less accurate on a short interval.
    const double slope_loss = std::log1p(square(digits / gain) / (20.0 * half));
    least = std::min(least, (digits + slope_loss) / gain);
  };
  try_height(0.7 * gap);
  for (const double share : {0.0, 0.1, 0.25, 0.5, 1.0})
    try_height(std::sqrt(square(gap) + share * decay));
  return 2 + static_cast<int>(least);
}

}    // namespace

int level_of(double gap, double xi)
{
  const double level = std::log1p(gap * xi / level_unit) / std::log(level_ratio);
  return static_cast<int>(std::min(level, level_count - 1.0));
}

double least_gap(int level, double xi)
{
  return level_unit * (std::pow(level_ratio, level) - 1.0) / xi;
}

double gap_between(const Bounds &a, const Bounds &b)
{
  const auto along = [&](int axis) {
    return std::max({a.low[axis] - b.high[axis], b.low[axis] - a.high[axis], 0.0});
  };
  return std::sqrt(square(along(0)) + square(along(1)));
}

int modes_within(double b, double xi, double decay, double period)
{
  // The inverse of decay_distance, with a = k^2 / 4 xi^2.
  const double a = 2.0 * b > decay ? square(decay) / (4.0 * b) : decay - b;
  return 1 + static_cast<int>(std::min(std::sqrt(a) * xi * period / pi, largest_count));
}

ModeSets mode_sets_of(const Bounds &bounds, int level, const Parameters &parameters, double period)
{
  const double xi = parameters.xi, gap = least_gap(level, xi);
  // The grid's last mode stands for k and -k at once, and so has no phase.
  const int modes = std::min(modes_within(square(xi * gap), xi, parameters.link_decay, period),
                             (parameters.axial_points + 1) / 2);
  const int set_modes = block_modes * ((blocks_of(modes) + most_mode_sets - 1) / most_mode_sets);
  // The field is weaker than a typical force, and falls with the gap. The potential soon does not.
  const double decay =
      std::max(parameters.link_decay - 2.5 - std::min(std::log1p(xi * gap), 1.2), 2.0);
  ModeSets sets;
  for (int first = 0; first < modes; first += set_modes) {
    const auto nodes = [&](int axis) {
      // Even the grid of a flat body has room for one spacing.
      const double width = std::max(bounds.width(axis), parameters.spacing[axis]);
      return node_count(0.5 * xi * width, xi * gap, square(pi * first / (xi * period)), decay);
    };
    sets.push_back({first, std::min(set_modes, modes - first), {nodes(0), nodes(1)}});
  }
  return sets;
}

}    // namespace se1p
