// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/coulomb_polynomial.h"

#include "core/green/splitting.h"
#include "core/math/numerics.h"
#include "core/math/polynomial_fit.h"

#include <boost/math/constants/constants.hpp>

#include <algorithm>

namespace se1p {
namespace {

constexpr int highest_degree = 38;

/// With this share of the force at the cutoff, the error of the sum is a fifth of the cutoff's.
constexpr double share_of_dropped = 0.12;
constexpr double share_of_tolerance = 0.2;

/// The force of erf(xi r) / r over the distance.
long double smooth_force(long double xi, long double r2)
{
  const long double u = xi * xi * r2, root = boost::math::long_double_constants::root_pi;
  if (u > 0.5L) return xi * (std::erf(std::sqrt(u)) / std::sqrt(u) - 2 / root * std::exp(-u)) / r2;
  long double sum = 0, term = 4 / root;
  for (int n = 0; n < 20; ++n) {
    sum += term / (2 * n + 3);
    term *= -u / (n + 1);
  }
  return xi * xi * xi * sum;
}

}    // namespace

CoulombPolynomial::CoulombPolynomial(double xi, double longest_cutoff, double tolerance) :
    xi(xi), cutoff(xi * longest_cutoff > vanishing_reach ? vanishing_reach / xi : longest_cutoff)
{
  const double dropped = screened_force(xi, cutoff);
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
  for (int degree = 2; degree <= highest_degree; ++degree) {
    force = fit_polynomial(
        degree, [&](long double t) { return smooth_force(xi, 0.5L * cutoff * cutoff * (t + 1)); });
    if (good(2 * degree)) break;    // the error is largest half way between the nodes
  }

  energy.assign(force.size() + 1, 0.0);
  energy[0] = self_potential(xi);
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
  return static_cast<double>(smooth_force(xi, r2) - value);
}

}    // namespace se1p
