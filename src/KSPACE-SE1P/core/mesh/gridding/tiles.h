// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TILES_H
#define SE1P_TILES_H

#include "core/mesh/gridding/kernels.h"
#include "core/mesh/gridding/tile_blocks.h"
#include "core/parallel/threads.h"

namespace se1p {

/// The charges of a brick, sorted into bins whose windows touch few enough values for the smallest
/// cache. The bins make up tiles, whose windows reach into the next tile and no further. Threads
/// take blocks of tiles.
class Tiles {
 public:
  explicit Tiles(int threads) : threads_(threads), blocks_(threads) {}

  void sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick,
            const Tiling &tiling);

  /// Calls visit(batch, first cell, thread) for each bin that has charges. With `apart`,
  /// neighbouring tiles take their turns in an order that no timing changes.
  template <class Visit> void for_bins(bool apart, Visit visit)
  {
    blocks_.for_all(apart, [&](const TileBlocks::Block &block, int thread) {
      for (std::size_t z = block.z.begin; z < block.z.end; ++z)
        for_tile({block.x, block.y, z}, thread, visit);
    });
  }

  std::size_t memory_bytes() const { return bytes_of(sites_, bin_of_, order_, starts_, cursors_); }

 private:
  using Triple = Tiling::Triple;

  template <class Visit> void for_tile(const Triple &tile, int thread, Visit &visit) const
  {
    std::size_t bin = ((tile[0] * tiling_.tiles[1] + tile[1]) * tiling_.tiles[2] + tile[2]) *
        tiling_.bins_a_tile();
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
  TileBlocks blocks_;
  Buffer<Site> sites_;
  std::vector<std::uint32_t> bin_of_, order_, starts_{0}, cursors_;
};

}    // namespace se1p

#endif
