// SPDX-License-Identifier: GPL-2.0-or-later

// All the ranks together, against one rank alone.

#include "support/accuracy.h"
#include "support/back_end.h"
#include "support/matchers.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

using Owner = std::function<int(const Vec3 &position, std::size_t index)>;

void expect_as_on_one_rank(System system, Settings settings, const Owner &owner,
                           double growth = 1.0)
{
  settings.gridder = tested_gridder;
  Solver alone(MPI_COMM_SELF, settings);
  settings.threads = 2;
  Solver together(MPI_COMM_WORLD, settings);
  for (int step = 0; step < 3; ++step) {
    System mine;
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < system.size(); ++i)
      if (owner(system.charges.position[i], i) % world_size() == world_rank()) {
        mine.add(system.charges.position[i], system.charges.charge[i]);

        indices.push_back(i);
      }
    const Result &expected = alone.evaluate(system.charges, system.cell(), {true, true, true});
    const Result &found = together.evaluate(mine.charges, system.cell(), {true, true, true});
    EXPECT_NEAR(found.energy, expected.energy, 1e-10);
    EXPECT_LT(largest_difference(found.virial, expected.virial), 1e-10);
    for (std::size_t n = 0; n < indices.size(); ++n) {
      EXPECT_LT(largest_difference(found.fields[n].electric, expected.fields[indices[n]].electric),
                1e-12);
      EXPECT_LT(largest_difference(found.charge_virials[n], expected.charge_virials[indices[n]]),
                1e-12);
    }
    system = shifted(system, {2.1, -0.4, -5.3});
    for (double &q : system.charges.charge) q *= growth;
  }
}

int by_index(const Vec3 & /*position*/, std::size_t index) { return static_cast<int>(index); }

}    // namespace

TEST(Distributed, SlabsAlongEachAxis)
{
  for (int axis = 0; axis < 3; ++axis)
    expect_as_on_one_rank(random_box(700, {30.0, 30.0, 30.0}, 9), settings_for(8.0, 1e-5),
                          [axis](const Vec3 &position, std::size_t) {
                            return static_cast<int>(std::abs(position[axis]) * world_size() / 30.0);
                          });
}

TEST(Distributed, OtherCells)
{
  for (const UnitCell &cell : {UnitCell(), UnitCell::slab(40.0, 14.0, 7.0),
                               UnitCell::bulk(36.0, 30.0, 14.0, -9.0, 0.0, 5.0)})
    expect_as_on_one_rank(random_cell(200, cell, 20.0, 9), settings_for(8.0, 1e-5),
                          [](const Vec3 &position, std::size_t) {
                            return static_cast<int>(std::abs(position[1]) * world_size() / 30.0);
                          });
}

TEST(Distributed, RanksWithoutCharges)
{
  expect_as_on_one_rank(random_box(50, {9.0, 9.0, 60.0}, 10), settings_for(8.0, 1e-5),
                        [](const Vec3 &, std::size_t) { return 1; });
}

TEST(Distributed, MoreRanksThanModes)
{
  expect_as_on_one_rank(random_box(30, {20.0, 20.0, 1.0}, 11), settings_for(8.0, 1e-4), by_index);
}

TEST(Distributed, StraysAndBodies)
{
  const System body = random_box(200, {12.0, 12.0, 120.0}, 14, 1.5);
  const System bodies = joined(body, shifted(body, {60.0, -70.0, 0.0}));
  expect_as_on_one_rank(with_stray_water(bodies, 6, 25.0, 150.0, 15), settings_for(8.0, 1e-5),
                        by_index);
}

TEST(Distributed, StraysBesideTheGridOfAWideWindow)
{
  System system = random_box(60, {8.0, 8.0, 30.0}, 17, 1.5);
  for (const double x : {-14.0, 21.0, 60.0}) system.add({x, 0.9 * x, 3.0}, 1.0);
  expect_as_on_one_rank(system, settings_for(8.0, 1e-11), by_index);
}

TEST(Distributed, ChargesThatOutgrowXi)
{
  System system = random_box(600, {20.0, 20.0, 60.0}, 16, 1.5);
  for (double &q : system.charges.charge) q *= 0.1;
  const auto slabs = [](const Vec3 &position, std::size_t) {
    return static_cast<int>(std::abs(position[2]) * world_size() / 60.0);
  };
  expect_as_on_one_rank(system, settings_for(8.0, 1e-5), slabs, 3.0);
}

TEST(Distributed, TheDirectSum)
{
  Settings settings = settings_for(8.0, 1e-6);
  settings.method = Method::direct;
  expect_as_on_one_rank(random_box(21, {9.0, 9.0, 20.0}, 12), settings, by_index);
}

TEST(Distributed, BadInputOnOneRankThrowsOnAll)
{
  Charges charges =
      strided(random_box(20, {9.0, 9.0, 20.0}, 13).charges, world_rank(), world_size());
  if (world_rank() == world_size() - 1) charges.position[0][0] = NAN;
  Solver solver(MPI_COMM_WORLD, settings_for(8.0, 1e-5));
  EXPECT_THAT(error_of([&] { solver.evaluate(charges, 20.0); }),
              ::testing::HasSubstr("not finite"));
}

TEST(Distributed, GridDataARankFallsWithTheRanks)
{
  if (world_size() < 3) GTEST_SKIP() << "on two ranks, the receive buffers take up what is saved";
  const System system = water_cylinder(15.0, 300.0, 1);
  System mine;
  for (std::size_t i = 0; i < system.size(); ++i)
    if (static_cast<int>(std::abs(system.charges.position[i][2]) / 302.0 * world_size()) ==
        world_rank())
      mine.add(system.charges.position[i], system.charges.charge[i]);
  Solver alone(MPI_COMM_SELF, settings_for(10.0, 1e-5)), together(MPI_COMM_WORLD, alone.settings());
  alone.tune(system.charges, system.period);
  together.tune(mine.charges, system.period);
  EXPECT_LT(together.traffic().grid_bytes,
            2.5 * static_cast<double>(alone.traffic().grid_bytes) / world_size());
}

}    // namespace se1p::testing
