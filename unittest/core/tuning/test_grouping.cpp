// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/tuning/grouping.h"
#include "core/tuning/mesh_parameters.h"
#include "support/systems.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

std::vector<ChargeBox> bodies_of(const System &system)
{
  constexpr double xi = 0.3;
  const ChargeMap map(Communicator(MPI_COMM_SELF), system.charges, 1.0 / xi);
  const Parameters parameters =
      typical_parameters({0.013, 0.013, 0.2, 0.0}, xi, 7e-6, system.period);
  return group_charges(map, {parameters, system.period, 4e8}).bodies;
}

}    // namespace

TEST(Grouping, CompactSystemsAreOneBody)
{
  for (const System &system :
       {water_cylinder(7.0, 800.0, 1), water_cylinder(20.0, 50.0, 1),
        random_shell(3000, 18.0, 20.0, 40.0, 2), random_box(3000, {200.0, 4.0, 40.0}, 3),
        rock_salt({1, 1, 2}, 2.8)}) {
    const std::vector<ChargeBox> bodies = bodies_of(system);
    ASSERT_EQ(bodies.size(), 1);
    EXPECT_EQ(bodies[0].count, system.size());
  }
}

TEST(Grouping, ATubeKeepsItsEdgesAndLeavesItsStrays)
{
  for (const double period : {50.0, 800.0}) {
    const System tube = water_cylinder(7.0, period, 1);
    const std::vector<ChargeBox> bodies = bodies_of(with_stray_water(tube, 20, 37.0, 107.0, 2));
    ASSERT_EQ(bodies.size(), 1);
    EXPECT_EQ(bodies[0].count, tube.size());
  }
}

TEST(Grouping, DistantThreadsAreBodiesAndCloseOnesShare)
{
  const System thin = water_cylinder(4.0, 100.0, 1), thick = water_cylinder(8.0, 100.0, 1);
  const std::vector<ChargeBox> bodies = bodies_of(
      joined(joined(thin, shifted(thin, {9.0, 0.0, 0.0})), shifted(thick, {-300.0, 400.0, 0.0})));
  ASSERT_EQ(bodies.size(), 2);
  EXPECT_EQ(bodies[0].count, thick.size());
  EXPECT_EQ(bodies[1].count, 2 * thin.size());
}

TEST(Grouping, ADistantCloudGetsAGridOfItsOwn)
{
  const System cloud = shifted(random_box(1500, {150.0, 150.0, 40.0}, 4), {5000.0, 0.0, 0.0});
  const std::vector<ChargeBox> bodies = bodies_of(joined(water_cylinder(12.0, 40.0, 1), cloud));
  ASSERT_EQ(bodies.size(), 2);
  EXPECT_GT(bodies[1].count, 1300);
}

}    // namespace se1p::testing
