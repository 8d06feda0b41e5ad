// SPDX-License-Identifier: GPL-2.0-or-later

#include "tiles.h"

#include "threads.h"

#include <algorithm>
#include <utility>

namespace se1p {

Tiles::Tiles(int support, int threads) : support_(support), threads_(threads), shift_{3, 3, 4}
{
  // A window reaches into the next tile and no further; along z it is written in whole vectors.
  const std::array<int, 3> reach{support, support, round_up(support, 8)};
  for (int axis = 0; axis < 3; ++axis)
    while ((1 << shift_[axis]) + 1 < reach[axis]) ++shift_[axis];
}

void Tiles::sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick)
{
  for (int axis = 0; axis < 3; ++axis)
    counts_[axis] = (std::max(brick.size[axis] - support_, 0) >> shift_[axis]) + 1;
  const std::size_t tiles = counts_[0] * counts_[1] * counts_[2];
  const std::size_t pitch = tiles + 16;    // keeps the threads' counters on different cache lines
  sites_.resize(positions.size());
  order_.resize(positions.size());
  starts_.resize(tiles + 1);
  cursors_.assign(pitch * threads_, 0);

  // A stable counting sort, in one part a thread.
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(positions.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i) {
      const Site site = lattice.site(positions[i], brick);
      ++cursors_[part * pitch + tile_of(site)];
      sites_[i] = site;
    }
  });
  std::uint32_t next = 0;
  for (std::size_t tile = 0; tile < tiles; ++tile) {
    for (int part = 0; part < threads_; ++part)
      next += std::exchange(cursors_[part * pitch + tile], next);
    starts_[tile + 1] = next;
  }
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(positions.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i)
      order_[cursors_[part * pitch + tile_of(sites_[i])]++] = static_cast<std::uint32_t>(i);
  });
}

}    // namespace se1p
