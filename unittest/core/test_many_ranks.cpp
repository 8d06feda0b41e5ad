// SPDX-License-Identifier: GPL-2.0-or-later

// Each way to share the transforms, and what a step asks of MPI.

#include "core/mesh/mesh_plan.h"
#include "core/tuning/charge_map.h"
#include "support/accuracy.h"
#include "support/many_ranks.h"
#include "support/matchers.h"
#include "support/mpi_calls.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

Block own_block(const System &system) { return block_of(system, world_rank(), world_size(), 2); }

int points_along(const UnitCell &cell, int axis)
{
  return static_cast<int>(cell.period(axis) / 1.5);
}

struct Solved {
  Solved(MPI_Comm handle, const Charges &charges, const UnitCell &cell, int threads,
         const ProcessGrid &process_grid, bool single = false) :
      comm(handle),
      totals(global_totals(comm, charges, cell, 1)), parameters{0.3,
                                                                {WindowKind::kaiser, 5, 2.2},
                                                                {1.5, 1.4, 1.3},
                                                                {points_along(cell, 0),
                                                                 points_along(cell, 1),
                                                                 points_along(cell, 2)},
                                                                {7.0},
                                                                {0.1, 0.1},
                                                                0.0,
                                                                single},
      plan(make_mesh_plan(comm, parameters, fit_grid(parameters, totals.bounds, 1e9), cell, threads,
                          make_simd_gridder, process_grid)),
      fields(charges.size())
  {
    plan->place(charges.position, totals.local_bounds, cell, false);
    take_mpi_calls();
    plan->solve(charges.charge.data(), Quantity::potential, fields.data(), &virial);
    calls = take_mpi_calls();
    comm.sum(virial.data(), virial.size());
  }

  Communicator comm;
  GlobalTotals totals;
  Parameters parameters;
  std::unique_ptr<MeshPlan> plan;
  std::vector<Field> fields;
  Tensor virial{};
  MpiCalls calls;
};

void expect_the_forecast(const Solved &solved)
{
  const Brick own = Lattice(solved.parameters, solved.plan->grid(), solved.totals.cell)
                        .brick_around(solved.totals.local_bounds);
  const Traffic expected = forecast(solved.plan->decomposition(),
                                    solved.comm.gather_all(std::vector{own}))[world_rank()];
  const Traffic traffic = solved.plan->traffic({});
  for (const Traffic &told : {expected, traffic}) {
    EXPECT_EQ(told.messages, solved.calls.messages);
    EXPECT_EQ(told.sent_bytes, solved.calls.sent_bytes);
  }
  constexpr std::size_t scratch = 200000;
  EXPECT_GE(traffic.grid_bytes, expected.grid_bytes);
  EXPECT_LE(traffic.grid_bytes, expected.grid_bytes + scratch);
}

/// The most that any of some steps takes, in which the charges move a little.
std::size_t most_collectives(const System &system)
{
  Solver solver(MPI_COMM_WORLD, settings_for(8.0, 1e-4));
  Block mine = own_block(system);
  solver.evaluate(mine, system.cell());
  std::size_t most = 0;
  for (int step = 0; step < 20; ++step) {
    for (Vec3 &position : mine.position) position[2] += 0.01;
    take_mpi_calls();
    solver.evaluate(mine, system.cell(), {false, false, false});
    most = std::max(most, take_mpi_calls().collectives);
  }
  return most;
}

}    // namespace

TEST(ManyRanks, EverySplitGivesTheFieldsOfOneRank)
{
  for (const System &system :
       {random_box(200, {40.0, 31.0, 3.1}, 1, 1.0), random_box(200, {8.0, 12.0, 70.0}, 1, 1.0),
        random_cell(100, {}, 15.0, 1), random_cell(100, UnitCell::slab(33.0, 17.0, -8.0), 9.0, 1),
        random_cell(100, UnitCell::bulk(40.0, 26.0, 9.0, 7.0, 2.0, -3.0), 0.0, 1),
        random_cell(50, UnitCell::bulk(24.0, 3.1, 12.0), 0.0, 1)}) {
    const Solved alone(MPI_COMM_SELF, system.charges, system.cell(), 1, {});
    const Block mine = own_block(system);
    for (int groups = 1; groups <= world_size(); ++groups)
      for (int bands = 1; groups * bands <= world_size(); ++bands) {
        SCOPED_TRACE(::testing::Message() << groups << " groups in " << bands << " bands");
        const int stages = 1 + (groups + bands) % 3;
        const Solved together(MPI_COMM_WORLD, mine, system.cell(), 1 + world_rank() % 2,
                              {groups, bands, stages, 1 + stages % 3, 1 + stages % 3});
        EXPECT_LT(largest_difference(together.virial, alone.virial), 1e-11);
        for (std::size_t n = 0; n < mine.size(); ++n) {
          const Field &expected = alone.fields[mine.place[n]];
          EXPECT_NEAR(together.fields[n].potential, expected.potential, 1e-12);
          EXPECT_LT(largest_difference(together.fields[n].electric, expected.electric), 1e-12);
        }
        expect_the_forecast(together);

        const Solved single(MPI_COMM_WORLD, mine, system.cell(), 2 - world_rank() % 2,
                            together.plan->decomposition().process_grid(), true);
        EXPECT_LT(largest_difference(single.virial, alone.virial), 1e-4);
        for (std::size_t n = 0; n < mine.size(); ++n)
          EXPECT_LT(
              largest_difference(single.fields[n].electric, alone.fields[mine.place[n]].electric),
              1e-5);
        EXPECT_EQ(single.plan->traffic({}).sent_bytes, single.calls.sent_bytes);
      }
  }
}

TEST(ManyRanks, AStepHasTwoReductions)
{
  const System body = random_box(600, {20.0, 20.0, 60.0}, 2, 1.5);
  EXPECT_EQ(most_collectives(body), 2U);
  for (const UnitCell &cell :
       {UnitCell(), UnitCell::slab(20.0, 30.0, 10.0), UnitCell::bulk(20.0, 20.0, 30.0)})
    EXPECT_EQ(most_collectives(random_cell(300, cell, 20.0, 2)), 2U);
  const System bodies = joined(body, shifted(body, {200.0, 0.0, 0.0}));
  EXPECT_EQ(most_collectives(with_stray_water(bodies, 3, 400.0, 900.0, 3)), 5U);
}

TEST(ManyRanks, TheMapOfAWideSystemIsSmallAndTheSame)
{
  const System system = random_box(20000, {700.0, 700.0, 3.0}, 4);
  const ChargeMap alone(Communicator(MPI_COMM_SELF), system.charges, 1.0);
  const ChargeMap together(Communicator(MPI_COMM_WORLD), own_block(system), 1.0);
  EXPECT_LE(alone.cells.size(), ChargeMap::most_cells);
  EXPECT_GT(alone.cells.size(), ChargeMap::most_cells / 4);
  ASSERT_EQ(together.cells, alone.cells);
  double count = 0.0;
  for (std::size_t n = 0; n < alone.cells.size(); ++n) {
    count += together.boxes[n].count;
    EXPECT_EQ(together.boxes[n].bounds.low, alone.boxes[n].bounds.low);
  }
  EXPECT_EQ(count, 20000.0);
}

}    // namespace se1p::testing
