// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TILES_H
#define SE1P_TILES_H

#include "core/gridding/batch.h"
#include "core/gridding/site_kernel.h"
#include "core/parallel/threads.h"

namespace se1p {

/// The charges of a brick, sorted into bins whose windows touch few enough values for the smallest
/// cache. The bins make up tiles. Those have eight colours, such that the windows of two tiles of
/// one colour never overlap: threads can spread them without locks.
class Tiles {
 public:
  explicit Tiles(int threads) : threads_(threads) {}

  void sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick,
            const Tiling &tiling);

  /// Calls visit(batch, first cell, thread) for each bin that has charges. The threads get about
  /// the same number of those. With `apart`, no two work on neighbouring tiles at the same time.
  template <class Visit> void for_bins(bool apart, Visit visit) const
  {
    const std::size_t stride = apart && threads_ > 1 ? 2 : 1;
    for (std::size_t colour = 0; colour < stride * stride * stride; ++colour) {
      std::size_t total = 0;
      for_tiles(colour, stride, [&](const Triple &, std::size_t bin) { total += members(bin); });
      if (total == 0) continue;
      in_parallel(threads_, [&](int thread) {
        const Range mine = share_of(total, thread, threads_);
        std::size_t before = 0;
        for_tiles(colour, stride, [&](const Triple &tile, std::size_t bin) {
          const std::size_t middle = before + members(bin) / 2;
          before += members(bin);
          if (members(bin) > 0 && middle >= mine.begin && middle < mine.end)
            for_tile(tile, bin, thread, visit);
        });
      });
    }
  }

  std::size_t memory_bytes() const { return bytes_of(sites_, bin_of_, order_, starts_, cursors_); }

 private:
  using Triple = Tiling::Triple;

  /// Of the tile that starts with this bin.
  std::size_t members(std::size_t bin) const
  {
    return starts_[bin + tiling_.bins_a_tile()] - starts_[bin];
  }

  /// Calls visit(tile, first bin).
  template <class Visit> void for_tiles(std::size_t colour, std::size_t stride, Visit visit) const
  {
    const Triple &tiles = tiling_.tiles;
    for (std::size_t x = colour / 4; x < tiles[0]; x += stride)
      for (std::size_t y = colour / 2 % 2; y < tiles[1]; y += stride)
        for (std::size_t z = colour % 2; z < tiles[2]; z += stride)
          visit(Triple{x, y, z}, ((x * tiles[1] + y) * tiles[2] + z) * tiling_.bins_a_tile());
  }

  template <class Visit>
  void for_tile(const Triple &tile, std::size_t bin, int thread, Visit &visit) const
  {
    const Triple &bins = tiling_.tile_bins, &cells = tiling_.bin_cells;
    for (std::size_t x = tile[0] * bins[0]; x < (tile[0] + 1) * bins[0]; ++x)
      for (std::size_t y = tile[1] * bins[1]; y < (tile[1] + 1) * bins[1]; ++y)
        for (std::size_t z = tile[2] * bins[2]; z < (tile[2] + 1) * bins[2]; ++z, ++bin) {
          const std::size_t begin = starts_[bin], end = starts_[bin + 1];
          if (begin < end)
            visit(Batch{sites_.data(), &order_[begin], end - begin, order_.size() - end},
                  Triple{x * cells[0], y * cells[1], z * cells[2]}, thread);
        }
  }

  int threads_;
  Tiling tiling_;
  Buffer<Site> sites_;
  std::vector<std::uint32_t> bin_of_, order_, starts_{0}, cursors_;
};

}    // namespace se1p

#endif
