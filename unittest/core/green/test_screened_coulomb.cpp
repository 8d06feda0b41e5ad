// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/screened_coulomb.h"
#include "support/instruction_sets.h"

#include <boost/math/quadrature/gauss.hpp>
#include <gtest/gtest.h>

#include <cmath>

namespace se1p::testing {

TEST(ScreenedCoulomb, IsGoodToRoundingWithEveryInstructionSet)
{
  constexpr std::size_t count = 1001;
  constexpr double xi = 0.37;
  std::vector<double> r2(count + screened_coulomb_padding, 1.0), energy = r2, force = r2;
  for (std::size_t i = 0; i < count; ++i)
    r2[i] = std::pow(1e-4 + 25.0 * std::pow(static_cast<double>(i) / count, 2), 2) / (xi * xi);

  for_instruction_sets([&] {
    screened_coulomb(xi, count, r2.data(), energy.data(), force.data());
    for (std::size_t i = 0; i < count; ++i) {
      const long double r = std::sqrt(static_cast<long double>(r2[i])), x = xi * r;
      const long double exact = std::erfc(x) / r,
                        slope = (exact + xi * M_2_SQRTPI * std::exp(-x * x)) / (r * r);
      // Rounding x^2 alone costs x^2 units in the last place.
      const auto tolerance = static_cast<double>(2.3e-16 * (6 + x * x));
      ASSERT_NEAR(static_cast<double>(energy[i] / exact - 1), 0.0, tolerance) << x;
      ASSERT_NEAR(static_cast<double>(force[i] / slope - 1), 0.0, tolerance) << x;
    }
  });
}

TEST(ScreenedCoulomb, AnExcludedPairIsSmoothDownToZero)
{
  // erf(xi r) / r is the integral of 2 / sqrt(pi) exp(-t^2 r^2) dt up to xi, in which nothing
  // cancels.
  constexpr double xi = 0.37;
  using Rule = boost::math::quadrature::gauss<double, 20>;
  for (const double r : {0.0, 1e-12, 1e-4, 0.26, 0.28, 1.0, 3.0}) {
    std::vector<double> r2(screened_coulomb_padding, r * r), energy = r2, force = r2;
    screened_coulomb(xi, 1, r2.data(), energy.data(), force.data());
    scale_bare_coulomb(xi, r * r, 0.0, energy[0], force[0]);
    const auto gaussian = [r](double t) { return M_2_SQRTPI * std::exp(-t * t * r * r); };
    EXPECT_NEAR(energy[0], -Rule::integrate(gaussian, 0.0, xi), 3e-15) << r;
    EXPECT_NEAR(force[0],
                -Rule::integrate([&](double t) { return 2.0 * t * t * gaussian(t); }, 0.0, xi),
                5e-14)
        << r;
  }
}

TEST(ScreenedCoulomb, UnderflowsToZero)
{
  std::vector<double> r2(screened_coulomb_padding, 1e6), energy = r2, force = r2;
  screened_coulomb(1.0, 1, r2.data(), energy.data(), force.data());
  EXPECT_EQ(energy[0], 0.0);
  EXPECT_EQ(force[0], 0.0);
}

}    // namespace se1p::testing
