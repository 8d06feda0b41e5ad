// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/neighbor_sample.h"
#include "support/accuracy.h"
#include "support/matchers.h"
#include "support/ordered_case.h"

namespace se1p::testing {
namespace {

DensityMoments crowding_of(const System &system)
{
  const Communicator comm(MPI_COMM_SELF);
  const GlobalTotals totals = global_totals(comm, system.charges, system.period, 1);
  return NeighborSample(comm, system.charges, totals, settings_for(10.0, 1e-5)).moments();
}

}    // namespace

TEST(Order, ASheetHasAboutItsOwnDensityWhateverLiesNextToIt)
{
  constexpr double q = 0.2, spacing = 1.5, density = q / (spacing * spacing);
  const System sheet = ribbon(80, 10, spacing, q), opposite = ribbon(80, 10, spacing, -q);
  for (const System &system : {sheet, joined(sheet, shifted(opposite, {1.0, 0.0, 0.0}))})
    EXPECT_THAT(std::sqrt(crowding_of(system).sheet) / (q * density),
                ::testing::AllOf(::testing::Gt(0.8), ::testing::Lt(1.6)));
}

TEST(Order, ASheetIsFoundBesideALiquid)
{
  const System water = water_cylinder(12.0, 30.0, 1);
  const System wall = shifted(ribbon(16, 20, 1.5, 0.3), {15.0, -11.0, 0.0});
  // The wall has a fifth of the charges, and its edges are within the cutoff.
  EXPECT_GT(std::sqrt(5.0 * crowding_of(joined(water, wall)).sheet), 0.5 * 0.3 * 0.3 / 2.25);
}

TEST(Order, LiquidsAndSaltsPayNothingForSheets)
{
  for (std::uint64_t seed = 1; seed <= 5; ++seed)
    EXPECT_EQ(crowding_of(water_cylinder(12.0, 40.0, seed)).sheet, 0.0) << seed;
  EXPECT_EQ(crowding_of(rock_salt({8, 8, 20}, 2.8)).sheet, 0.0);
}

TEST(Order, ALatticeHasItsMultiplicityAndAGasHasNone)
{
  // From 5 to 10, a square net of 4 has shells of 4, 4 and 8 neighbours.
  EXPECT_NEAR(crowding_of(ribbon(100, 10, 4.0, 1.0)).lattice, (16.0 + 16.0 + 64.0) / 16.0, 0.6);
  EXPECT_EQ(crowding_of(random_box(2000, {30.0, 30.0, 60.0}, 1)).lattice, 0.0);
}

}    // namespace se1p::testing
