// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/coulomb_polynomial.h"
#include "core/math/numerics.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(CoulombPolynomial, IsTheSmoothPartToAShareOfTheTolerance)
{
  const auto value = [](const std::vector<double> &powers, long double t) {
    long double sum = 0;
    for (std::size_t n = powers.size(); n-- > 0;) sum = sum * t + powers[n];
    return sum;
  };
  for (const double xi : {0.0, 0.13, 0.275, 0.4, 0.55, 2.0})
    for (const double tolerance : {1e-3, 1e-5, 1e-9, 1e-12}) {
      SCOPED_TRACE(::testing::Message() << xi << ' ' << tolerance);
      const CoulombPolynomial polynomial(xi, 10.0, tolerance);
      EXPECT_LT(std::erfc(xi * polynomial.cutoff), polynomial.cutoff < 10.0 ? 1e-18 : 2.0);
      for (int n = 1; n <= 200; ++n) {
        const long double r = polynomial.cutoff * n / 200.0L, t = 2 * n * n / 40000.0L - 1;
        const long double energy = std::erf(xi * r) / r;
        const long double force = (energy - 2 * xi / root_pi * std::exp(-xi * xi * r * r)) / r;
        EXPECT_NEAR(r * value(polynomial.force, t), force, 0.25 * tolerance);
        EXPECT_NEAR(value(polynomial.energy, t), energy, tolerance);
      }
    }
  EXPECT_LE(CoulombPolynomial(0.275, 10.0, 1e-5).force.size(), 11);
}

}    // namespace se1p::testing
