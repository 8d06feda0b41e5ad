// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/fixed_settings.h"

namespace se1p {
namespace {

Settings without(Settings settings, Fixed which)
{
  const Settings free;
  switch (which) {
    case Fixed::xi: settings.xi = free.xi; break;
    case Fixed::support: settings.support = free.support; break;
    case Fixed::grid: settings.grid = free.grid; break;
    case Fixed::window:
      settings.window = free.window;
      settings.support = std::min(settings.support, max_support(free.window));
      break;
    case Fixed::upsampling: settings.upsampling = free.upsampling; break;
    case Fixed::max_points: settings.max_points = std::max(settings.max_points, free.max_points);
  }
  return settings;
}

}    // namespace

std::vector<Fixed> fixed_settings(const Settings &settings)
{
  std::vector<Fixed> fixed;
  for (const Fixed which : {Fixed::xi, Fixed::support, Fixed::grid, Fixed::window,
                            Fixed::upsampling, Fixed::max_points})
    if (!(without(settings, which) == settings)) fixed.push_back(which);
  return fixed;
}

bool fixes_at_most(const Settings &settings, Fixed allowed)
{
  const std::vector<Fixed> fixed = fixed_settings(settings);
  return fixed.empty() || fixed == std::vector{allowed};
}

FixedCost cost_of_fixed(const Settings &settings,
                        const std::function<double(const Settings &)> &cost)
{
  const std::vector<Fixed> fixed = fixed_settings(settings);
  if (fixed.empty()) return {};
  Settings free = settings;
  for (const Fixed which : fixed) free = without(free, which);

  const double actual = cost(settings);
  FixedCost found{actual / cost(free), {}};
  if (found.factor <= FixedCost::notable) return found;
  // Blame those that are dear alone, or all if they are so only together.
  for (const Fixed which : fixed)
    if (fixed.size() > 1 && actual > FixedCost::notable * cost(without(settings, which)))
      found.causes.push_back(which);
  if (found.causes.empty()) found.causes = fixed;
  return found;
}

}    // namespace se1p
