// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/numerics.h"
#include "core/math/special_functions.h"

#include <boost/math/quadrature/exp_sinh.hpp>
#include <gtest/gtest.h>

namespace se1p::testing {

TEST(SpecialFunctions, EntireExponentialIntegral)
{
  EXPECT_EQ(entire_exponential_integral(0.0), 0.0);
  EXPECT_NEAR(entire_exponential_integral(1e-9), 1e-9 - 0.25e-18, 1e-24);
  // E_1(x) = -Ei(-x), from the standard library.
  for (const long double x : {0.5L, 1.0L, 1.001L, 7.0L, 50.0L})
    EXPECT_NEAR(entire_exponential_integral(static_cast<double>(x)),
                static_cast<double>(euler_gamma + std::log(x) - std::expint(-x)), 1e-15);
}

TEST(SpecialFunctions, IncompleteBesselPairsAddUpToTheCompleteOne)
{
  // K_0(a, b) + K_0(b, a) = 2 K_0(2 sqrt(a b))
  const std::vector<double> arguments{1e-7, 1e-3, 0.3, 2.0, 15.0};
  const IncompleteBessel bessel(arguments, negligible_exponent);
  IncompleteBessel::Values first, second;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    for (std::size_t j = 0; j < arguments.size(); ++j) {
      bessel.evaluate(arguments[j], first);
      bessel.evaluate(arguments[i], second);
      const double expected =
          2.0 * std::cyl_bessel_k(0.0, 2.0 * std::sqrt(arguments[i] * arguments[j]));
      EXPECT_NEAR(first.value[i] + second.value[j], expected, 4e-15 * (1.0 + expected));
    }
}

TEST(SpecialFunctions, IncompleteBesselDerivatives)
{
  constexpr double a = 0.02, b = 3.0;
  IncompleteBessel::Values values;
  IncompleteBessel({a}, negligible_exponent).evaluate(b, values);
  const auto moment = [](int power) {
    return boost::math::quadrature::exp_sinh<double>().integrate(
        [power](double t) { return std::exp(-a * t - b / t) * std::pow(t, power); }, 1.0, HUGE_VAL,
        1e-15);
  };
  EXPECT_NEAR(values.by_a[0], -moment(0), 1e-13);
  EXPECT_NEAR(values.by_b[0], -moment(-2), 1e-15);
}

}    // namespace se1p::testing
