// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/error_model.h"
#include "core/tuning/mesh_parameters.h"

#include "support/windows.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

const Bounds pore{{-20, -20, 0}, {20, 20, 100}};
const GlobalTotals totals{100.0, 12000.0, 0.0, 4300.0, pore, pore};
const DensityMoments water{0.013, 0.01, 0.19, 1e-4};

double expected_error(const Parameters &p)
{
  return expected_mesh_error(p.xi, p.window, p.spacings(totals.cell), totals.cell, water);
}

}    // namespace

TEST(Tuning, UsesTheTargetWithoutALargeMargin)
{
  for (const double target : {1e-3, 1e-5, 1e-8, 1e-12}) {
    const double error = expected_error(choose_parameters({}, totals, water, 0.3, target));
    EXPECT_LE(error, target);
    EXPECT_GT(error, 0.7 * target);
  }
}

TEST(Tuning, KeepsWhatIsFixedAndChoosesTheRest)
{
  Settings order;
  order.support = 4;
  const Parameters fine = choose_parameters(order, totals, water, 0.3, 1e-5);
  EXPECT_EQ(fine.window.support, 4);
  EXPECT_LE(expected_error(fine), 1e-5);

  Settings mesh;
  mesh.grid = {{0, 0, 77}, {1.0, 1.2, 0.0}};
  const Parameters wide = choose_parameters(mesh, totals, water, 0.3, 1e-6);
  EXPECT_EQ((std::array{wide.spacing[0], wide.spacing[1]}), (std::array{1.0, 1.2}));
  EXPECT_EQ(wide.period_points[2], 77);
  EXPECT_LE(expected_error(wide), 1e-6);
}

TEST(Tuning, TakesASplineOnlyWhereThereIsOneAndItIsAllowed)
{
  Settings settings;
  for (settings.support = min_support; settings.support <= 8; ++settings.support) {
    Settings kaiser = settings;
    kaiser.window = WindowKind::kaiser;
    const double target = 0.3 * std::pow(0.1, settings.support - 1);
    const bool narrow = settings.support >= 3 && settings.support <= 6;
    EXPECT_EQ(choose_parameters(settings, totals, water, 0.3, target).window.kind,
              narrow ? WindowKind::spline : WindowKind::kaiser);
    EXPECT_EQ(choose_parameters(kaiser, totals, water, 0.3, target).window.kind,
              WindowKind::kaiser);
  }
}

TEST(Tuning, ASplineCanBeDividedOutOnAnyGrid)
{
  for (int support = 3; support <= max_spline_support; ++support)
    for (const double xi_spacing : {1e-3, 0.1, 0.3, 0.5, 0.6, 0.7, 0.85, 1.0, 5.0})
      for (const double self_weight : {0.0, 1.0, 1e9}) {
        const WindowShape shape =
            fit_spline({WindowKind::kaiser, support, 1.7}, xi_spacing, 1.0, self_weight);
        for (int step = 0; step <= 50; ++step)
          ASSERT_GT(shape.transform(0.02 * pi * step), 1e-3) << support << ", " << xi_spacing;
      }
}

TEST(Tuning, TheBestSplineForAVeryFineGridIsNearlyTheBSpline)
{
  for (const int support : {5, 6})
    for (const double angle : {0.5, 1.0, 2.0})
      EXPECT_NEAR(usual_spline(support, 0.1).transform(angle),
                  std::pow(std::sin(0.5 * angle) / (0.5 * angle), support), 0.05);
}

TEST(Tuning, DoesNotWidenTheWindowInVainOnACoarseMesh)
{
  Settings mesh;
  mesh.grid = {{0, 0, 25}, {4.0, 4.0, 0.0}};
  const Parameters chosen = choose_parameters(mesh, totals, water, 0.3, 1e-8);
  mesh.support = 16;
  EXPECT_LT(chosen.window.support, 16);
  EXPECT_LT(expected_error(chosen),
            1.11 * expected_error(choose_parameters(mesh, totals, water, 0.3, 1e-8)));
}

}    // namespace se1p::testing
