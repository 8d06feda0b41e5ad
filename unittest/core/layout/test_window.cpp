// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/layout/window.h"

#include <boost/math/quadrature/gauss.hpp>
#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

double weight(const Window &window, int point, double fraction)
{
  double sum = 0.0;
  for (int power = window.degree(); power >= 0; --power)
    sum = sum * (2.0 * fraction - 1.0) + window.coefficients()[power * Window::row_length + point];
  return sum;
}

}    // namespace

TEST(Window, SupportTwoIsLinearInterpolation)
{
  const Window window({WindowKind::kaiser, 2, 2.0});
  EXPECT_NEAR(weight(window, 0, 0.3), 0.7, 1e-15);
  EXPECT_NEAR(weight(window, 1, 0.3), 0.3, 1e-15);
}

TEST(Window, KaiserCarriesConstantsAndSlopesExactly)
{
  for (int support = 2; support <= 16; ++support) {
    const Window window({WindowKind::kaiser, support, 2.2});
    for (const double fraction : {0.0, 0.123, 0.5, 0.99}) {
      double sum = 0.0, centre = 0.0;
      for (int j = 0; j < support; ++j) {
        sum += weight(window, j, fraction);
        centre += (j + 1 - 0.5 * support) * weight(window, j, fraction);
      }
      EXPECT_NEAR(sum, 1.0, 2e-15) << support;
      EXPECT_NEAR(centre, fraction, 4e-15) << support;
    }
  }
}

TEST(Window, PolynomialsHaveTheStatedTransform)
{
  // The tolerance is a hundredth of the aliasing error at which each support is used.
  const std::vector<std::pair<WindowShape, double>> cases{{{WindowKind::kaiser, 4, 2.2}, 1e-5},
                                                          {{WindowKind::kaiser, 7, 2.1}, 1e-8},
                                                          {{WindowKind::kaiser, 14, 2.3}, 1e-14},
                                                          {{WindowKind::gaussian, 24, 0.0}, 1e-14}};
  for (const auto &entry : cases) {
    const WindowShape &shape = entry.first;
    const Window window(shape);
    for (const double angle : {0.0, 1.0, pi}) {
      double integral = 0.0;
      for (int j = 0; j < shape.support; ++j)
        integral += boost::math::quadrature::gauss<double, 20>::integrate(
            [&](double t) {
              return weight(window, j, t) * std::cos(angle * (j + 1 - 0.5 * shape.support - t));
            },
            0.0, 1.0);
      EXPECT_NEAR(integral, shape.transform(angle), entry.second)
          << shape.support << " at " << angle;
    }
  }
}

}    // namespace se1p::testing
