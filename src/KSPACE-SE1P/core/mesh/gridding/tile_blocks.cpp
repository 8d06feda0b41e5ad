// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/tile_blocks.h"

#include "core/math/numerics.h"

#include <utility>

namespace se1p {
namespace {

constexpr std::size_t colours = 8;

/// Blocks of one colour never touch.
std::size_t colour_of(const TileBlocks::Triple &place)
{
  return place[2] % 2 * 4 + place[0] % 2 * 2 + place[1] % 2;
}

}    // namespace

void TileBlocks::cut(const Triple &tiles, bool across_x)
{
  // Each thread is to have this many blocks, and two of each colour.
  const std::size_t wanted = 12 * static_cast<std::size_t>(threads_),
                    least_runs = 4 * static_cast<std::size_t>(threads_);
  const std::size_t columns = tiles[0] * tiles[1];
  const std::size_t runs =
      threads_ == 1 || across_x || (tiles[0] >= least_runs / 2 && columns >= wanted)
      ? 1
      : round_up(parts_of(wanted, columns), least_runs);
  axial_tiles_ = tiles[2];
  const Triple blocks{tiles[0], tiles[1], std::min(runs, tiles[2])};
  if (std::exchange(blocks_, blocks) == blocks || threads_ == 1) return;

  done_ = std::vector<std::atomic<bool>>(count());
  order_.clear();
  for (int share = 0, shares = shares_for(threads_); share < shares; ++share) {
    const Range numbers = share_of(count(), share, shares);
    for (std::size_t colour = 0; colour < colours; ++colour)
      for (std::size_t number = numbers.begin; number < numbers.end; ++number)
        if (colour_of(place_of(number)) == colour) order_.push_back(number);
  }
}

auto TileBlocks::place_of(std::size_t number) const -> Triple
{
  return {number / blocks_[1] % blocks_[0], number % blocks_[1], number / blocks_[1] / blocks_[0]};
}

auto TileBlocks::block(std::size_t number) const -> Block
{
  const Triple place = place_of(number);
  return {place[0], place[1],
          share_of(axial_tiles_, static_cast<int>(place[2]), static_cast<int>(blocks_[2]))};
}

bool TileBlocks::is_ready(std::size_t number) const
{
  const Triple place = place_of(number);
  std::array<Range, 3> near;
  for (int axis = 0; axis < 3; ++axis)
    near[axis] = {std::max<std::size_t>(place[axis], 1) - 1,
                  std::min(place[axis] + 2, blocks_[axis])};
  for (std::size_t x = near[0].begin; x < near[0].end; ++x)
    for (std::size_t y = near[1].begin; y < near[1].end; ++y)
      for (std::size_t z = near[2].begin; z < near[2].end; ++z)
        if (colour_of({x, y, z}) < colour_of(place) &&
            !done_[(z * blocks_[0] + x) * blocks_[1] + y].load(std::memory_order_acquire))
          return false;
  return true;
}

}    // namespace se1p
