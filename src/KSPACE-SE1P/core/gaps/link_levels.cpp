// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/link_levels.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr double level_unit = 1.5;    ///< in units of 1 / xi
constexpr double level_ratio = 1.7;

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

ModeSets mode_sets_of(const Bounds &bounds, int level, const Parameters &parameters, double period)
{
  const double xi = parameters.xi, gap = least_gap(level, xi);
  // The grid's last mode stands for k and -k at once, and so has no phase.
  const int modes = std::min(modes_within(square(xi * gap), xi, parameters.link_decay, period),
                             (parameters.period_points[2] + 1) / 2);
  const int set_modes = block_modes * parts_of(blocks_of(modes), most_mode_sets);
  // The field is weaker than a typical force, and falls with the gap. The potential soon does not.
  const double decay =
      std::max(parameters.link_decay - 2.5 - std::min(std::log1p(xi * gap), 1.2), 2.0);
  ModeSets sets;
  for (int first = 0; first < modes; first += set_modes) {
    const auto nodes = [&](int axis) {
      // Even the grid of a flat body has room for one spacing.
      const double width = std::max(bounds.width(axis), parameters.spacing[axis]);
      return interpolation_nodes(width, gap, first, xi, decay, period);
    };
    sets.push_back({first, std::min(set_modes, modes - first), {nodes(0), nodes(1)}});
  }
  return sets;
}

}    // namespace se1p
