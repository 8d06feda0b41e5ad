// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TILE_BLOCKS_H
#define SE1P_TILE_BLOCKS_H

#include "core/parallel/threads.h"

namespace se1p {

/// Deals a box of tiles out to threads, in blocks that run along z, where the hardware fetches
/// ahead. A thread's share is a slab across z, or across x if the box is wide or the caller says
/// so.
class TileBlocks {
 public:
  using Triple = std::array<std::size_t, 3>;

  struct Block {
    std::size_t x, y;
    Range z;
  };

  explicit TileBlocks(int threads) : threads_(threads) {}

  void cut(const Triple &tiles, bool across_x = false);

  /// Calls work(block, thread) for each block. With `apart`, two blocks that touch are never at
  /// work together, and no timing changes which of them comes first.
  template <class Work> void for_all(bool apart, Work work)
  {
    if (!apart || threads_ == 1) {
      share_jobs(threads_, count(),
                 [&](std::size_t number, int thread) { work(block(number), thread); });
      return;
    }
    for (std::atomic<bool> &flag : done_) flag.store(false, std::memory_order_relaxed);
    const auto run = [&](std::size_t job, int thread) {
      work(block(order_[job]), thread);
      done_[order_[job]].store(true, std::memory_order_release);
    };
    share_jobs(threads_, count(), run, [this](std::size_t job) { return is_ready(order_[job]); });
  }

 private:
  std::size_t count() const { return blocks_[0] * blocks_[1] * blocks_[2]; }
  Triple place_of(std::size_t number) const;
  Block block(std::size_t number) const;
  /// Whether the neighbours of lower colours are done.
  bool is_ready(std::size_t number) const;

  int threads_;
  Triple blocks_{};    ///< along each axis; they are numbered with z running slowest
  std::size_t axial_tiles_ = 0;
  std::vector<std::size_t>
      order_;    ///< each thread's share by colour, so that some block is always ready
  std::vector<std::atomic<bool>> done_;
};

}    // namespace se1p

#endif
