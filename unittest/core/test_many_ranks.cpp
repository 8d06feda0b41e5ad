// SPDX-License-Identifier: GPL-2.0-or-later

// Each way to share the transforms, and what a step asks of MPI.

#include "core/mesh/mesh_plan.h"
#include "core/parallel/halo.h"
#include "core/tuning/charge_map.h"
#include "core/tuning/cost_model.h"
#include "support/accuracy.h"
#include "support/many_ranks.h"
#include "support/matchers.h"
#include "support/mpi_calls.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

#include <numeric>
#include <set>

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

/// By MPI's own word.
bool are_on_one_node()
{
  MPI_Comm node{};
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int size = 0;
  MPI_Comm_size(node, &size);
  MPI_Comm_free(&node);
  return size == world_size();
}

void expect_fields(const std::vector<Field> &found, const Block &mine,
                   const std::vector<Field> &all, double tolerance)
{
  for (std::size_t n = 0; n < mine.size(); ++n) {
    EXPECT_NEAR(found[n].potential, all[mine.place[n]].potential, tolerance);
    EXPECT_LT(largest_difference(found[n].electric, all[mine.place[n]].electric), tolerance);
  }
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
        expect_fields(together.fields, mine, alone.fields, 1e-12);
        expect_the_forecast(together);

        const Solved single(MPI_COMM_WORLD, mine, system.cell(), 2 - world_rank() % 2,
                            together.plan->decomposition().process_grid(), true);
        EXPECT_LT(largest_difference(single.virial, alone.virial), 1e-4);
        for (std::size_t n = 0; n < mine.size(); ++n)
          EXPECT_LT(
              largest_difference(single.fields[n].electric, alone.fields[mine.place[n]].electric),
              1e-5);
        EXPECT_EQ(single.plan->traffic({}).sent_bytes, single.calls.sent_bytes);

        if (!are_on_one_node()) continue;
        const Solved shared(MPI_COMM_WORLD, mine, system.cell(), 2 - world_rank() % 2,
                            {groups, bands, 1, 1, 1, true});
        EXPECT_LT(largest_difference(shared.virial, alone.virial), 1e-11);
        expect_fields(shared.fields, mine, alone.fields, 1e-12);
        EXPECT_EQ(shared.plan->traffic({}).messages, shared.calls.messages);
        EXPECT_TRUE(bands > 1 || shared.calls.messages == 0);
      }
  }
}

// The bricks grow from nothing to the whole grid, and shrink again.
TEST(ManyRanks, ANodeSharesItsGridWhileTheChargesChangeRanks)
{
  const System system = random_cell(300, UnitCell::bulk(30.0, 34.0, 60.0), 0.0, 5);
  const Settings settings = settings_for(8.0, 1e-4);
  Solver alone(MPI_COMM_SELF, settings), together(MPI_COMM_WORLD, settings);
  const std::vector<Field> &expected = alone.evaluate(system.charges, system.cell()).fields;
  const int last = world_size() - 1;
  const Block all = block_of(system, 0, 1), spread = own_block(system);
  for (const Block &mine :
       {world_rank() == 0 ? all : Block{}, spread, world_rank() == last ? all : Block{}, spread}) {
    together.evaluate(mine, system.cell());
    take_mpi_calls();
    expect_fields(together.evaluate(mine, system.cell()).fields, mine, expected, 1e-12);
  }
  const double messages =
      Communicator(MPI_COMM_WORLD).sum(static_cast<double>(take_mpi_calls().messages));
  EXPECT_EQ(messages == 0.0, are_on_one_node());
}

TEST(ManyRanks, AFineGridCostsMoreOnMoreRanks)
{
  const UnitCell cell = UnitCell::bulk(56.0, 56.0, 56.0);
  const auto cost = [&](int points, int side) {
    const Parameters parameters{
        0.4, {WindowKind::kaiser, 6, 2.2}, {}, {points, points, points}, {7.0}};
    return CostModel{parameters, cell, 1e9}.sharing(
        {{}, {56.0, 56.0, 56.0}}, {1.0 * side, 1.0 * side, 1.0 * side}, side * side * side);
  };
  EXPECT_EQ(cost(48, 1), 0.0);
  for (const int side : {2, 4, 8})
    EXPECT_GT(cost(48, side) - cost(32, side), cost(48, side / 2) - cost(32, side / 2)) << side;
}

TEST(ManyRanks, AHaloHasJustTheWantedEntries)
{
  const Communicator comm(MPI_COMM_WORLD);
  const auto wanted_by = [](int rank, std::size_t length) {
    Random random(rank);
    std::vector<std::uint32_t> numbers(rank == 1 ? 0 : 30);
    for (std::uint32_t &number : numbers)
      number = static_cast<std::uint32_t>(random.uniform(0.0, static_cast<double>(length)));
    return numbers;
  };
  for (const std::size_t length : {2, 1000}) {    // the first leaves ranks without a share
    const std::vector<std::uint32_t> wanted = wanted_by(comm.rank(), length);
    std::vector<std::uint32_t> places = wanted;
    Halo halo(comm, length, places);
    EXPECT_EQ(halo.size(), std::set(wanted.begin(), wanted.end()).size());

    const Range own = share_of(length, comm.rank(), comm.size());
    std::vector<double> share(own.size()), entries;
    std::iota(share.begin(), share.end(), 0.5 + static_cast<double>(own.begin));
    halo.gather(share, entries);
    for (std::size_t n = 0; n < wanted.size(); ++n) EXPECT_EQ(entries[places[n]], 0.5 + wanted[n]);

    std::vector<double> expected = share;
    for (int rank = 0; rank < comm.size(); ++rank) {
      const std::vector<std::uint32_t> numbers = wanted_by(rank, length);
      for (const std::uint32_t number : std::set(numbers.begin(), numbers.end()))
        if (own.holds(number)) expected[number - own.begin] += 0.5 + number;
    }
    halo.add_to(entries, share);
    EXPECT_EQ(share, expected);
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
