// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/budget.h"

#include "core/green/splitting.h"
#include "core/math/numerics.h"

#include <algorithm>

namespace se1p {

double mean_tolerance(const Settings &settings, const GlobalTotals &totals)
{
  return totals.count > 0.0 ? settings.tolerance / (1.0 + 3.5 / std::sqrt(totals.count))
                            : settings.tolerance;
}

Budget share_tolerance(double tolerance, double pair_error)
{
  // The pair error is known only roughly, and nothing here can reduce it.
  const double left =
      std::sqrt(std::max(square(tolerance) - square(1.2 * pair_error), square(0.3 * tolerance)));
  // The grid costs about twice as much for a given gain in its own error as in the cutoff's.
  constexpr double cutoff_share = 0.52, fourier_share = 0.72;
  // A small pair error comes out of the grid's share alone, so that xi does not depend on the pair
  // style: results do depend on xi if the user has excluded charged pairs.
  const double cutoff = cutoff_share * (left > 0.9 * tolerance ? tolerance : left);
  return {cutoff,
          std::sqrt(square(std::hypot(cutoff_share, fourier_share) * left) - square(cutoff))};
}

double cutoff_error_bound(const NeighborSample &sample, double xi)
{
  return std::max(sample.expected_cutoff_error(xi), sample.measured_cutoff_error(xi, 2.0));
}

double choose_xi(const NeighborSample &sample, double cutoff, double budget, double previous)
{
  const auto error = [&](double xi) { return cutoff_error_bound(sample, xi); };
  if (previous > 0.0) {
    const double ratio = error(previous) / budget;
    if (ratio > 0.6 && ratio < 1.15) return previous;
  }
  return least_xi(cutoff, [&](double xi) { return error(xi) <= budget; });
}

double least_xi(double cutoff, const std::function<bool(double)> &suffices)
{
  // Below 1.3 / cutoff the dropped pairs reach beyond the sample.
  // Ten halvings leave steps of 0.16 %, so that rounding in the sample does not show in xi.
  return 1.0 / largest_passing(cutoff / vanishing_reach, cutoff / 1.3, 10, [&](double length) {
           return suffices(1.0 / length);
         });
}

double fourier_budget_around(const Budget &budget, double cutoff_error)
{
  const double left = square(budget.cutoff) + square(budget.fourier) - square(cutoff_error);
  return std::clamp(std::sqrt(std::max(left, 0.0)), 0.25 * budget.fourier, budget.fourier);
}

}    // namespace se1p
