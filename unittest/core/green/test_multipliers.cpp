// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/multipliers.h"

#include <boost/math/quadrature/exp_sinh.hpp>
#include <boost/math/special_functions/expint.hpp>
#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

constexpr double xi = 0.3, spacing = 0.7, period = 400.0;
constexpr int points = 40, side = 2 * points - 2;

/// The Gaussian window's square takes the same form as the Ewald damping, so the kernel on the grid
/// is the Ewald kernel with another xi.
const Parameters gaussian_mesh{
    xi, {WindowKind::gaussian, 8, 0.0}, {spacing, spacing}, {0, 0, 512}, {30.0}, {}};
const double start =
    0.25 / (xi * xi) - 0.5 * spacing * spacing / gaussian_mesh.window.gaussian_exponent();

double kernel_on_grid(const se1p::Multipliers::Table &table, int plane_side, int x, int y)
{
  double sum = 0.0;
  for (int i = 0; i < plane_side; ++i)
    for (int j = 0; j < plane_side; ++j)
      sum += table.line(std::min(j, plane_side - j))[0][std::min(i, plane_side - i)] *
          std::cos(two_pi * (i * x + j * y) / plane_side);
  return sum;
}

double expected_kernel(int mode, double rho2, double length)
{
  if (mode == 0)
    return -(euler_gamma + std::log(xi * xi * rho2) + boost::math::expint(1, 0.25 * rho2 / start)) /
        length;
  const double k2 = square(two_pi * mode / length), shift = 0.25 / (xi * xi) - start;
  const double integral = boost::math::quadrature::exp_sinh<double>().integrate(
      [&](double t) { return std::exp(-(t + shift) * k2 - 0.25 * rho2 / t) / t; }, start, HUGE_VAL,
      1e-14);
  return integral /
      (length *
       square(gaussian_mesh.window.transform(two_pi * mode / gaussian_mesh.period_points[2])));
}

void expect_free_space_kernel(int mode, KernelForm form, int plane_side)
{
  se1p::Multipliers multipliers(gaussian_mesh, {{}, {points, points, 512}},
                                {{mode, {{plane_side, plane_side}, form}}}, period);
  // The second period is served by the same object.
  for (const double length : {period, 1.02 * period})
    for (const auto &[x, y] : {std::pair{1, 0}, {5, 12}, {25, 25}}) {
      multipliers.set_cell(length);
      const double rho2 = square(spacing) * (x * x + y * y), step = 1e-5 * length;
      EXPECT_NEAR(kernel_on_grid(multipliers.table(0, Quantity::potential), plane_side, x, y),
                  expected_kernel(mode, rho2, length), 1e-12)
          << mode;
      const double slope = (expected_kernel(mode, rho2, length + step) -
                            expected_kernel(mode, rho2, length - step)) /
          (2 * step);
      EXPECT_NEAR(kernel_on_grid(multipliers.table(0, Quantity::virial_zz), plane_side, x, y),
                  -length * slope, 1e-10)
          << mode;
    }
}

}    // namespace

TEST(Multipliers, TruncatedModesHaveNoImages)
{
  for (const int mode : {0, 1, 2, 20}) expect_free_space_kernel(mode, KernelForm::truncated, side);
}

TEST(Multipliers, AHighModeNeedsNoTruncation)
{
  expect_free_space_kernel(70, KernelForm::plain, side);
}

TEST(Multipliers, ThePapersZeroModeHasTheSameZero)
{
  expect_free_space_kernel(0, KernelForm::disc, 110);
}

}    // namespace se1p::testing
