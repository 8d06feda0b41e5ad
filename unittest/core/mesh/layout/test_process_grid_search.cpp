// SPDX-License-Identifier: GPL-2.0-or-later

// The layout for many ranks, counted in one process.

#include "core/mesh/layout/process_grid_search.h"
#include "support/many_ranks.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

/// A box that is full of charges, with the parameters of water at 1e-5.
struct FullBox {
  explicit FullBox(const Vec3 &size, int periods = 1) :
      box{{}, size},
      cell(std::array{UnitCell(), UnitCell(size[2]), UnitCell::slab(size[1], size[2]),
                      UnitCell::bulk(size[0], size[1], size[2])}[periods]),
      parameters{0.29,
                 {WindowKind::kaiser, 6, 2.2},
                 {1.5, 1.5, 1.5},
                 {points(0), points(1), points(2)},
                 {7.0},
                 {0.7, 0.7, 0.7}},
      grid(fit_grid(parameters, box, 1e12)), planes(parameters, grid, cell)
  {
  }

  int points(int axis) const { return 2 * static_cast<int>(std::ceil(cell.period(axis) / 3.0)); }

  Worst on(int ranks, int slowest = 0) const
  {
    const Blocks blocks(box, ranks, slowest);
    std::vector<Brick> bricks(ranks);
    for (int rank = 0; rank < ranks; ++rank)
      bricks[rank] = Lattice(parameters, grid, cell).brick_around(blocks.block(rank));
    return Worst(forecast(
        {grid, planes, ranks, choose_process_grid(grid, planes, ranks).process_grid}, bricks));
  }

  Bounds box;
  UnitCell cell;
  Parameters parameters;
  Grid grid;
  Planes planes;
};

const std::array<Vec3, 4> boxes_to_divide{
    {{40.0, 40.0, 100.0}, {14.0, 14.0, 800.0}, {700.0, 700.0, 3.0}, {200.0, 200.0, 25.0}}};

}    // namespace

TEST(ProcessGridSearch, KeepsRanksEvenAndMessagesFew)
{
  for (const Vec3 &size : boxes_to_divide) {
    const FullBox system(size);
    for (const int ranks : {2, 3, 7, 16, 24, 36, 61, 64}) {
      SCOPED_TRACE(::testing::Message() << size[0] << " wide, on " << ranks);
      const Worst worst = system.on(ranks, ranks % 3);
      EXPECT_LE(worst.most.messages, 48U);
      EXPECT_LT(worst.work_ratio, 2.0);
      EXPECT_LT(worst.memory_ratio, 2.0);
    }
  }
}

TEST(ProcessGridSearch, MessagesStopGrowing)
{
  for (const Vec3 &size : {Vec3{14.0, 14.0, 1.0e5}, {300.0, 300.0, 300.0}, {3000.0, 3000.0, 3.0}})
    for (const auto &[ranks, slowest] : {std::pair{360, 2}, {512, 1}}) {
      SCOPED_TRACE(::testing::Message() << size[0] << " wide, on " << ranks);
      const Worst worst = FullBox(size).on(ranks, slowest);
      EXPECT_LE(worst.most.messages, 128U);
      EXPECT_LT(worst.work_ratio, 2.0);
      EXPECT_LT(worst.memory_ratio, 2.0);
    }
}

TEST(ProcessGridSearch, MessagesAreAsFewInOtherCells)
{
  for (const int periods : {0, 2, 3})
    for (const Vec3 &size : {Vec3{1.0e4, 30.0, 30.0},
                             {30.0, 30.0, 1.0e4},
                             {20.0, 700.0, 700.0},
                             {700.0, 700.0, 20.0},
                             {220.0, 220.0, 220.0}})
      for (const auto &[ranks, messages] : {std::pair{7, 48U}, {64, 48U}, {360, 128U}}) {
        SCOPED_TRACE(::testing::Message()
                     << periods << " periods, " << size[0] << " x " << size[2] << ", on " << ranks);
        const FullBox system(size, periods);
        const Worst worst = system.on(ranks, ranks % 3);
        EXPECT_LE(worst.most.messages, messages);
        // A strip is the least that a rank can take, and a tall, narrow cell has few.
        if (static_cast<int>(strip_jobs(system.planes.runs()).count()) < ranks / 2) continue;
        EXPECT_LT(worst.work_ratio, 2.0);
        EXPECT_LT(worst.memory_ratio, 2.0);
      }
}

TEST(ProcessGridSearch, UsesAllRanksForASheetAndOneForASpeck)
{
  EXPECT_EQ(FullBox({700.0, 700.0, 3.0}).on(64).transforming, 64);
  EXPECT_EQ(FullBox({1.0, 1.0, 3.0}).on(64).transforming, 1);
}

TEST(ProcessGridSearch, FindsThePlaneOfEachModeInFewRuns)
{
  const FullBox tube({30.0, 50.0, 3.0e4});
  EXPECT_LT(tube.planes.runs().size(), 30U);
  std::size_t mode = 0;
  for (const auto &[modes, plane] : tube.planes.runs()) {
    ASSERT_EQ(modes.begin, mode);
    for (; mode < modes.end; ++mode) {
      const Plane expected =
          plane_of_mode(static_cast<int>(mode), tube.parameters, tube.grid, 3.0e4);
      ASSERT_EQ(plane.sides, expected.sides) << mode;
      ASSERT_EQ(plane.form, expected.form) << mode;
    }
  }
  EXPECT_EQ(mode, 10001U);
}

}    // namespace se1p::testing
