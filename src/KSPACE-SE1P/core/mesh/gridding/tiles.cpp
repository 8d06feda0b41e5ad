// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/tiles.h"

#include <utility>

namespace se1p {

void Tiles::sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick,
                 const Tiling &tiling)
{
  tiling_ = tiling;
  blocks_.cut(tiling.tiles, tiling.slabs_across_x);
  const std::size_t bins = tiling.bins();
  const std::size_t pitch = bins + 16;    // a cache line between the threads' counters
  sites_.resize(positions.size());
  bin_of_.resize(positions.size());
  order_.resize(positions.size());
  starts_.resize(bins + 1);
  cursors_.assign(pitch * threads_, 0);

  // A stable counting sort, in one part a thread.
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(positions.size(), part, threads_);
    locate_sites(lattice, brick, tiling, positions.data() + range.begin, range.size(),
                 sites_.data() + range.begin, bin_of_.data() + range.begin);
    std::uint32_t *members = &cursors_[part * pitch];
    for (std::size_t i = range.begin; i < range.end; ++i) ++members[bin_of_[i]];
  });
  std::uint32_t next = 0;
  for (std::size_t bin = 0; bin < bins; ++bin) {
    for (int part = 0; part < threads_; ++part)
      next += std::exchange(cursors_[part * pitch + bin], next);
    starts_[bin + 1] = next;
  }
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(positions.size(), part, threads_);
    std::uint32_t *cursors = &cursors_[part * pitch];
    for (std::size_t i = range.begin; i < range.end; ++i)
      order_[cursors[bin_of_[i]]++] = static_cast<std::uint32_t>(i);
  });
}

}    // namespace se1p
