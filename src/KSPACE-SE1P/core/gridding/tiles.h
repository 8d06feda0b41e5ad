// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TILES_H
#define SE1P_TILES_H

#include "core/gridding/brick.h"
#include "core/parallel/decomposition.h"

namespace se1p {

/// The charges of a brick, sorted into tiles that fit the cache. Tiles have eight colours, such
/// that the windows of two tiles of one colour never overlap: threads can spread them without
/// locks. Within a tile the charges are sorted by octant, since those of one octant touch few
/// enough values for the smallest cache.
class Tiles {
 public:
  static constexpr int colours = 8;

  Tiles(int support, int threads);

  void sort(const std::vector<Vec3> &positions, const Lattice &lattice, const Brick &brick);

  /// Calls visit(members) with a range of order() for each tile of a colour that falls to one
  /// thread. The threads get about the same number of charges.
  template <class Visit> void for_share(int colour, int part, Visit visit) const
  {
    std::size_t total = 0, before = 0;
    for_colour(colour, [&](const Range &members) { total += members.size(); });
    const Range mine = share_of(total, part, threads_);
    for_colour(colour, [&](const Range &members) {
      const std::size_t middle = before + members.size() / 2;
      if (members.size() > 0 && middle >= mine.begin && middle < mine.end) visit(members);
      before += members.size();
    });
  }

  std::size_t charges() const { return order_.size(); }
  const std::uint32_t *order() const { return order_.data(); }
  const Site *sites() const { return sites_.data(); }

  std::size_t memory_bytes() const { return bytes_of(sites_, bin_of_, order_, starts_, cursors_); }

 private:
  static constexpr std::size_t octants = 8;

  template <class Visit> void for_colour(int colour, Visit visit) const
  {
    for (std::size_t x = colour / 4; x < counts_[0]; x += 2)
      for (std::size_t y = colour / 2 % 2; y < counts_[1]; y += 2)
        for (std::size_t z = colour % 2; z < counts_[2]; z += 2) {
          const std::size_t tile = (x * counts_[1] + y) * counts_[2] + z;
          visit(Range{starts_[tile], starts_[tile + 1]});
        }
  }

  void locate(const Vec3 *positions, Range range, Lattice lattice, Brick brick,
              std::uint32_t *members);

  int support_, threads_;
  std::array<int, 3> shift_{};    ///< log2 of a tile's sides
  std::array<std::size_t, 3> counts_{};
  Buffer<Site> sites_;
  std::vector<std::uint32_t> bin_of_, order_, starts_{0}, cursors_;
};

}    // namespace se1p

#endif
