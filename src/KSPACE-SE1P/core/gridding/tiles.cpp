// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gridding/tiles.h"

#include "core/parallel/threads.h"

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

/// Finds the sites and counts each octant's members. The copies let the compiler keep all in
/// registers.
void Tiles::locate(const Vec3 *positions, Range range, Lattice lattice, Brick brick,
                   std::uint32_t *members)
{
  const auto shift = shift_;
  const auto counts = counts_;
  Site *sites = sites_.data();
  std::uint32_t *bin_of = bin_of_.data();
  for (std::size_t i = range.begin; i < range.end; ++i) {
    std::array<std::size_t, 3> cells;
    sites[i] = lattice.site_of(positions[i], brick, cells);
    std::size_t tile = 0, octant = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t half = cells[axis] >> (shift[axis] - 1);
      tile = tile * counts[axis] + half / 2;
      octant = 2 * octant + half % 2;
    }
    const std::size_t bin = tile * octants + octant;
    bin_of[i] = static_cast<std::uint32_t>(bin);
    ++members[bin];
  }
}

void Tiles::sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick)
{
  for (int axis = 0; axis < 3; ++axis)
    counts_[axis] = (std::max(brick.size[axis] - support_, 0) >> shift_[axis]) + 1;
  const std::size_t tiles = counts_[0] * counts_[1] * counts_[2];
  const std::size_t pitch = octants * tiles + 16;    // a cache line between the threads' counters
  sites_.resize(positions.size());
  bin_of_.resize(positions.size());
  order_.resize(positions.size());
  starts_.resize(tiles + 1);
  cursors_.assign(pitch * threads_, 0);

  // A stable counting sort, in one part a thread.
  in_parallel(threads_, [&](int part) {
    locate(positions.data(), share_of(positions.size(), part, threads_), lattice, brick,
           &cursors_[part * pitch]);
  });
  std::uint32_t next = 0;
  for (std::size_t tile = 0; tile < tiles; ++tile) {
    for (std::size_t bin = tile * octants; bin < (tile + 1) * octants; ++bin)
      for (int part = 0; part < threads_; ++part)
        next += std::exchange(cursors_[part * pitch + bin], next);
    starts_[tile + 1] = next;
  }
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(positions.size(), part, threads_);
    for (std::size_t i = range.begin; i < range.end; ++i)
      order_[cursors_[part * pitch + bin_of_[i]]++] = static_cast<std::uint32_t>(i);
  });
}

}    // namespace se1p
