// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/coulomb_polynomial.h"

#include "core/math/numerics.h"
#include "core/math/polynomial_fit.h"

#include <algorithm>

namespace se1p {
namespace {

constexpr int highest_degree = 38;

/// With this share of the force at the cutoff, the error of the sum is a fifth of the cutoff's.
constexpr double share_of_dropped = 0.12;
constexpr double share_of_tolerance = 0.2;

}    // namespace

CoulombPolynomial::CoulombPolynomial(const Splitting &splitting, double longest_cutoff,
                                     double tolerance, bool refined) :
    splitting(splitting),
    cutoff(std::min(longest_cutoff,
                    splitting.prolate() ? splitting.prolate_cutoff()
                                        : vanishing_reach / splitting.xi()))
{
  const double xi = splitting.xi(), dropped = splitting.largest_dropped_force(cutoff);
  const double rounding = 2.0e-16 * xi * xi * xi * cutoff;
  const double allowed =
      std::max(std::min(share_of_dropped * dropped, share_of_tolerance * tolerance), rounding);
  const auto good = [&](int points) {
    for (int n = 1; n < points; ++n) {
      const double r = cutoff * std::sin(0.5 * pi * n / points);
      if (std::abs(error_at(r * r)) * r > allowed) return false;
    }
    return true;
  };
  const auto fit = [&](int degree) {
    force = fit_polynomial(degree, [&](long double t) {
      return splitting.smooth_force(0.5L * cutoff * cutoff * (t + 1));
    });
  };
  for (int degree = 2; degree <= highest_degree; ++degree) {
    fit(degree);
    if (!good(2 * degree)) continue;    // the error is largest half way between the nodes
    if (refined && degree < highest_degree) fit(degree + 1);
    break;
  }

  energy.assign(force.size() + 1, 0.0);
  energy[0] = splitting.self_potential();
  for (std::size_t power = 1; power < energy.size(); ++power) {
    energy[power] = -0.25 * square(cutoff) * force[power - 1] / static_cast<double>(power);
    energy[0] += power % 2 == 1 ? energy[power] : -energy[power];
  }
}

double CoulombPolynomial::error_at(double r2) const
{
  const long double t = 2.0L * r2 / (static_cast<long double>(cutoff) * cutoff) - 1;
  if (t > 1) return 0.0;
  long double value = 0;
  for (auto power = force.rbegin(); power != force.rend(); ++power) value = value * t + *power;
  return static_cast<double>(splitting.smooth_force(r2) - value);
}

}    // namespace se1p
