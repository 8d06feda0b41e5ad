// SPDX-License-Identifier: GPL-2.0-or-later

#include "many_ranks.h"

#include "core/mesh/transform/pencils.h"
#include "core/parallel/threads.h"

#include <thread>

namespace se1p::testing {
namespace {

/// Those of the potential and of the virial.
std::size_t multiplier_bytes(const Plane &plane, std::size_t rows)
{
  return 2 * sizeof(double) * rows * (plane.sides[0] / 2 + 1);
}

void add_seat(const FftDecomposition &decomposition, const FftDecomposition::RankSlot &slot,
              Traffic &traffic)
{
  const int rank = decomposition.rank_of(slot);
  traffic.transform_work = decomposition.work(slot);
  traffic.grid_bytes +=
      sizeof(Complex) * decomposition.planes().jobs().count() * decomposition.mode_pitch(slot);
  tally(CommPlan(decomposition.routes_to_modes(slot.band), rank), sizeof(double), traffic);

  const std::vector<Planes::Run> runs =
      decomposition.planes().runs_within(decomposition.modes(slot.group));
  if (decomposition.process_grid().bands == 1) {
    for (const auto &[modes, plane] : runs)
      traffic.grid_bytes += modes.size() * multiplier_bytes(plane, plane.sides[1] / 2 + 1);
    if (!runs.empty())
      traffic.grid_bytes +=
          sizeof(Complex) * decomposition.grid().points[0] * runs[0].plane.sides[1];
    return;
  }
  Jobs tables;
  for (const auto &[modes, plane] : runs)
    tables.add(modes.size() * strips_of(plane),
               static_cast<double>(multiplier_bytes(plane, strip_wavenumbers)));
  traffic.grid_bytes += static_cast<std::size_t>(tables.cost(decomposition.strips(slot))) +
      sizeof(Complex) * tables.count() * strip_lanes * decomposition.rows(slot.band).size();
  tally(CommPlan(decomposition.routes_to_strips(slot.group), rank), sizeof(double), traffic);
}

}    // namespace

Blocks::Blocks(const Bounds &box, int ranks, int slowest) : box_(box), slowest_(slowest)
{
  double least = Bounds::far;
  for (int x = 1; x <= ranks; ++x)
    for (int y = 1; ranks % x == 0 && y <= ranks / x; ++y) {
      if (ranks / x % y != 0) continue;
      const int z = ranks / x / y;
      const Vec3 side{box.width(0) / x, box.width(1) / y, box.width(2) / z};
      const double surface = side[0] * side[1] + side[1] * side[2] + side[2] * side[0];
      if (surface >= least) continue;
      least = surface;
      counts_ = {x, y, z};
    }
}

Bounds Blocks::block(int rank) const
{
  Bounds block;
  for (int n = 2; n >= 0; --n) {
    const int axis = (slowest_ + n) % 3;
    const double side = box_.width(axis) / counts_[axis];
    block.low[axis] = box_.low[axis] + side * (rank % counts_[axis]);
    block.high[axis] = block.low[axis] + side;
    rank /= counts_[axis];
  }
  return block;
}

int Blocks::owner(const Vec3 &position) const
{
  int rank = 0;
  for (int n = 0; n < 3; ++n) {
    const int axis = (slowest_ + n) % 3;
    const double place = (position[axis] - box_.low[axis]) / box_.width(axis) * counts_[axis];
    rank = rank * counts_[axis] + std::clamp(static_cast<int>(place), 0, counts_[axis] - 1);
  }
  return rank;
}

Block block_of(const System &system, int rank, int ranks, int slowest)
{
  Bounds box;
  for (const Vec3 &x : system.charges.position) box.add({x, x});
  const Blocks blocks(box, ranks, slowest);
  Block mine;
  for (std::size_t i = 0; i < system.size(); ++i)
    if (blocks.owner(system.charges.position[i]) == rank) {
      mine.position.push_back(system.charges.position[i]);
      mine.charge.push_back(system.charges.charge[i]);
      mine.place.push_back(i);
    }
  return mine;
}

std::vector<Traffic> forecast(const FftDecomposition &decomposition,
                              const std::vector<Brick> &bricks)
{
  const Routes routes = routes_to_columns(decomposition, bricks);
  std::vector<Traffic> ranks(bricks.size());
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  for_jobs(bricks.size() > 256 ? std::max(cores, 1) : 1, bricks.size(), [&](std::size_t rank, int) {
    const Brick &brick = bricks[rank];
    const std::size_t folded =
        folded_values(brick, decomposition.grid().points, static_cast<int>(bricks.size()));
    ranks[rank].grid_bytes = sizeof(double) * (brick.values() + folded);
    tally(CommPlan(routes, static_cast<int>(rank)), sizeof(double), ranks[rank]);
    if (const auto slot = decomposition.slot_of(static_cast<int>(rank)))
      add_seat(decomposition, *slot, ranks[rank]);
  });
  return ranks;
}

Worst::Worst(const std::vector<Traffic> &ranks)
{
  double work = 0.0, memory = 0.0;
  for (const Traffic &rank : ranks) {
    most.grid_bytes = std::max(most.grid_bytes, rank.grid_bytes);
    most.messages = std::max(most.messages, rank.messages);
    most.sent_bytes = std::max(most.sent_bytes, rank.sent_bytes);
    most.transform_work = std::max(most.transform_work, rank.transform_work);
    if (rank.transform_work == 0.0) continue;
    ++transforming;
    work += rank.transform_work;
    memory += static_cast<double>(rank.grid_bytes);
  }
  work_ratio = most.transform_work * transforming / work;
  memory_ratio = static_cast<double>(most.grid_bytes) * transforming / memory;
}

}    // namespace se1p::testing
