// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BUDGET_H
#define SE1P_BUDGET_H

#include "core/tuning/neighbor_sample.h"

#include <functional>

namespace se1p {

/// How the tolerance is shared out. The errors are independent and add in squares; what is left
/// over covers their fluctuation while the charges move.
struct Budget {
  double cutoff = 0.0;
  double fourier = 0.0;
};

/// The error of N charges scatters from step to step by about 1 / sqrt(N) of its mean, so the mean
/// has to stay this far below the tolerance.
double mean_tolerance(const Settings &settings, const GlobalTotals &totals);

Budget share_tolerance(double tolerance, double pair_error);

/// The cutoff error to allow for: the measured one, or that of uncorrelated charges if it is
/// larger.
double cutoff_error_bound(const NeighborSample &sample, double xi);

/// The smallest splitting parameter, and so the coarsest grid, at which the cutoff error is within
/// `budget`. `previous` is kept if it is nearly that, so that consecutive runs join smoothly.
double choose_xi(const NeighborSample &sample, double cutoff, double budget, double previous);

/// The smallest splitting parameter that suffices, of those that make sense for this cutoff.
double least_xi(double cutoff, const std::function<bool(double)> &suffices);

/// The Fourier share when the user has fixed xi, whose `cutoff_error` may exceed its own share.
double fourier_budget_around(const Budget &budget, double cutoff_error);

}    // namespace se1p

#endif
