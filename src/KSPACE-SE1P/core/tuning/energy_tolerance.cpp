// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/energy_tolerance.h"

#include "core/math/numerics.h"
#include "core/search/cell_geometry.h"
#include "core/tuning/neighbor_sample.h"

#include <algorithm>

namespace se1p {

double energy_tolerance(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                        const Settings &settings, double least, double previous)
{
  if (settings.tolerance <= least) return settings.tolerance;
  const GlobalTotals totals = global_totals(comm, charges, cell, settings.threads);
  if (totals.count < 2.0) return settings.tolerance;
  const auto limit_at = [&](double density) {
    constexpr double share = 3.0e-3;
    return share * totals.mean_square() * square(std::cbrt(density));
  };

  // The charges are at least as dense as if they filled their bounds.
  const double cutoff = settings.cutoff;
  double limit = limit_at(totals.count / volume_around(cell, totals.bounds, cutoff));
  if (limit < settings.tolerance) {
    const double around = NeighborSample(comm, charges, totals, settings).neighbours_within(cutoff);
    limit = std::max(limit, limit_at(around / (4.0 / 3.0 * pi * std::pow(cutoff, 3))));
  }
  if (previous <= settings.tolerance && previous > 0.4 * limit && previous < 1.25 * limit)
    return previous;
  double tolerance = settings.tolerance;
  while (tolerance > limit && tolerance > least) tolerance *= 0.5;
  return std::max(tolerance, least);
}

}    // namespace se1p
