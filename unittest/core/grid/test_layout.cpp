// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/brick.h"
#include "support/matchers.h"

namespace se1p::testing {
namespace {

const Parameters parameters{
    0.3, {WindowKind::kaiser, 6, 2.2}, {1.5, 1.5}, {0, 0, 512}, {11.0}, {0.5, 0.5}};

GlobalTotals census_of(const Vec3 &low, const Vec3 &high)
{
  return {800.0, 2.0, 0.0, 2.0, {low, high}, {low, high}};
}

}    // namespace

TEST(Layout, GridCoversTheChargesAndNoMore)
{
  const GlobalTotals totals = census_of({1000.0, -7.0, 0.0}, {1014.0, -6.0, 800.0});
  const Grid grid = fit_grid(parameters, totals.bounds, 1e9);
  EXPECT_EQ(grid.points, (std::array{15, 7, 512}));
  EXPECT_TRUE(grid_holds(grid, parameters, totals.bounds));
  EXPECT_FALSE(
      grid_holds(grid, parameters, census_of({1000.0, -7.0, 0.0}, {1014.6, -6.0, 800.0}).bounds));
}

TEST(Layout, ExtendedGridKeepsItsLattice)
{
  const Grid grid = fit_grid(parameters, {{0, 0, 0}, {14, 14, 800}}, 1e9);
  const Bounds moved{{-4, 0, 0}, {14, 14, 800}};
  const Grid extended = move_grid(grid, parameters, moved, 1e9, true).value();
  EXPECT_TRUE(grid_holds(extended, parameters, moved));
  EXPECT_EQ(extended.points, (std::array{18, 15, 512}));
  EXPECT_NEAR(grid.origin[0] - extended.origin[0], 4.5, 1e-14);
  EXPECT_FALSE(move_grid(grid, parameters, moved, 250 * 512, true));
}

TEST(Layout, OnlyLowModesAreTruncatedAndNoPlaneIsOverTwiceTheGrid)
{
  const Grid grid{{}, {16, 16, 512}};
  for (int mode = 0; mode <= 256; ++mode) {
    const Plane plane = plane_of_mode(mode, parameters, grid, 800.0);
    EXPECT_LE(plane.sides[0], 32);
    // A plane of 32 leaves a gap of 21 spacings, over which exp(-k rho) must fall by exp(-11).
    EXPECT_EQ(plane.form == KernelForm::truncated, two_pi * mode / 800.0 * 21 * 1.5 < 11.0) << mode;
  }
  EXPECT_EQ(plane_of_mode(256, parameters, grid, 800.0).sides[0], 16);
}

TEST(Layout, UpsamplingGivesThePapersPlanes)
{
  Parameters paper = parameters;
  paper.padding.upsampling = Upsampling{2.4, 3.2, 7};
  const Grid grid{{}, {76, 76, 52}};
  EXPECT_EQ(plane_of_mode(0, paper, grid, 10.0).sides[0], 184);
  EXPECT_EQ(plane_of_mode(7, paper, grid, 10.0).sides[1], 244);
  EXPECT_EQ(plane_of_mode(8, paper, grid, 10.0).sides[0], 76);
}

TEST(Layout, RefusesAHugeGridAndNamesTheExtent)
{
  for (const double far : {1e5, 1e200})
    EXPECT_THAT(
        error_of([&] {
          fit_grid(parameters, {{0, 0, 0}, {far, 77, 800}}, 4e8);
        }),
        ::testing::AllOf(::testing::HasSubstr(" x 77 across"), ::testing::HasSubstr("maxgrid")));
}

TEST(Layout, CountsPastTwoToThe31)
{
  const GlobalTotals totals = census_of({0, 0, 0}, {1e5, 1e5, 800});
  const Grid grid = fit_grid(parameters, totals.bounds, 1e13);
  EXPECT_EQ(grid.columns(), 66673ULL * 66673ULL);
  EXPECT_GT(Lattice(parameters, grid, 800.0).brick_around(totals.bounds).values(),
            66673ULL * 66673ULL * 517);
}

}    // namespace se1p::testing
