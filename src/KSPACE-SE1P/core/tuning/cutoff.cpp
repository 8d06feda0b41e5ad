// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/cutoff.h"
#include "core/tuning/fixed_settings.h"

#include "core/tuning/budget.h"
#include "core/tuning/grouping.h"
#include "core/tuning/mesh_parameters.h"

namespace se1p {
namespace {

constexpr double shortest_share = 0.5, share_step = 0.05;
constexpr double notable_cutoff_gain = 0.95;
/// What a step costs whatever the cutoff, in nanoseconds.
constexpr double step_overhead = 1.0e5;

}    // namespace

bool cutoff_is_free(const Settings &settings)
{
  return settings.method == Method::mesh && fixes_at_most(settings, Fixed::window);
}

double cheapest_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                       const Settings &settings, bool mixed_precision, double previous)
{
  const double longest = settings.cutoff;
  const GlobalTotals totals = global_totals(comm, charges, cell, settings.threads);
  if (totals.count == 0.0) return longest;
  const NeighborSample sample(comm, charges, totals, settings, 4.0 / longest);
  const DensityMoments &moments = sample.moments();
  const Budget budget = share_tolerance(settings.tolerance, 0.0);

  const auto parameters_at = [&](double cutoff) {
    const double xi = least_xi(cutoff, [&](double trial) {
      return expected_cutoff_error(moments, trial, cutoff) <= budget.cutoff;
    });
    return typical_parameters(moments, xi, budget.fourier, cell,
                              expects_single_precision(settings, moments, xi, budget.fourier));
  };
  const Parameters usual = parameters_at(longest);
  const Grouping grouping =
      group_charges(comm, charges, totals, {usual, cell, settings.max_points});
  // Strays would make a finer mesh dearer than the model says.
  if (grouping.bodies[0].count < totals.count) return longest;
  const auto cost_at = [&](double cutoff) {
    const Parameters parameters = parameters_at(cutoff);
    return step_overhead +
        CostModel{parameters, cell, settings.max_points}.body(grouping.bodies[0]) +
        totals.count *
        pairs_cost(sample.neighbours_within(cutoff), parameters.xi * cutoff, mixed_precision);
  };

  const double kept =
      previous >= shortest_share * longest && previous < longest ? previous : longest;
  double best = kept, least = notable_cutoff_gain * cost_at(kept);
  for (int step = 0; 1.0 - step * share_step >= shortest_share; ++step) {
    const double cutoff = (1.0 - step * share_step) * longest;
    if (const double cost = cost_at(cutoff); cost < least) {
      best = cutoff;
      least = cost;
    }
  }
  return best;
}

}    // namespace se1p
