// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TILES_H
#define SE1P_TILES_H

#include "brick.h"
#include "decomposition.h"

namespace se1p {

/// The charges of a brick, sorted into tiles that fit the cache. Tiles have eight colours, such
/// that the windows of two tiles of one colour never overlap: threads can spread them without
/// locks.
class Tiles {
 public:
  static constexpr int colours = 8;

  Tiles(int support, int threads);

  void sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick);

  std::size_t size() const { return starts_.size() - 1; }
  int colour(std::size_t tile) const;
  /// A range of order().
  Range members(std::size_t tile) const { return {starts_[tile], starts_[tile + 1]}; }

  const std::uint32_t *order() const { return order_.data(); }
  const Site *sites() const { return sites_.data(); }

  std::size_t memory_bytes() const { return bytes_of(sites_, order_, starts_, cursors_); }

 private:
  std::size_t tile_of(const Site &site) const
  {
    return ((site.cell[0] >> shift_[0]) * counts_[1] + (site.cell[1] >> shift_[1])) * counts_[2] +
        (site.cell[2] >> shift_[2]);
  }

  int support_, threads_;
  std::array<int, 3> shift_{};    ///< log2 of a tile's sides
  std::array<std::size_t, 3> counts_{};
  std::vector<Site> sites_;
  std::vector<std::uint32_t> order_, starts_{0}, cursors_;
};

}    // namespace se1p

#endif
