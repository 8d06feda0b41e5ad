// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/grid/window.h"

#include "support/windows.h"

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

double transform_of(const Window &window, double angle)
{
  const int support = window.shape().support;
  double integral = 0.0;
  for (int j = 0; j < support; ++j)
    integral += boost::math::quadrature::gauss<double, 20>::integrate(
        [&](double t) {
          return weight(window, j, t) * std::cos(angle * (j + 1 - 0.5 * support - t));
        },
        0.0, 1.0);
  return integral;
}

}    // namespace

TEST(Window, SupportTwoIsLinearInterpolation)
{
  const Window window({WindowKind::kaiser, 2, 2.0});
  EXPECT_NEAR(weight(window, 0, 0.3), 0.7, 1e-15);
  EXPECT_NEAR(weight(window, 1, 0.3), 0.3, 1e-15);
}

TEST(Window, KaiserAndSplineCarryConstantsAndSlopesExactly)
{
  for (const WindowShape &shape : smooth_windows()) {
    const int support = shape.support;
    const Window window(shape);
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

TEST(Window, ASplineAndItsSlopeAreContinuous)
{
  for (int support = 3; support <= max_spline_support; ++support) {
    const Window window(usual_spline(support));
    const auto at = [&](int point, double fraction) {
      return point >= 0 && point < support ? weight(window, point, fraction) : 0.0;
    };
    // A kink would make the difference proportional to the distance, and not to its square.
    for (int point = 0; point <= support; ++point)
      for (const double distance : {-1e-6, 0.0, 1e-6})
        EXPECT_NEAR(at(point, 1.0 + distance), at(point - 1, distance), 1e-11) << support;
  }
}

TEST(Window, ASplineHasItsStatedTransformFarBeyondTheGridsBand)
{
  for (int support = 3; support <= max_spline_support; ++support) {
    const Window window(usual_spline(support));
    for (const double angle : {0.0, 1e-9, 0.01, 1.999, 2.001, pi, -5.0, 7.0, -20.0})
      EXPECT_NEAR(transform_of(window, angle), window.shape().transform(angle), 2e-15)
          << support << " at " << angle;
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
    for (const double angle : {0.0, 1.0, pi})
      EXPECT_NEAR(transform_of(window, angle), shape.transform(angle), entry.second)
          << shape.support << " at " << angle;
  }
}

}    // namespace se1p::testing
