// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/tile_blocks.h"

#include <gtest/gtest.h>

#include <chrono>
#include <map>
#include <mutex>

namespace se1p::testing {
namespace {

using Tile = std::array<long, 3>;

/// When the work on a tile's block began and ended.
struct Span {
  int begin, end;
};

/// The `slow` thread dawdles at each block.
std::map<Tile, Span> visits(TileBlocks &blocks, bool apart, int slow)
{
  std::map<Tile, Span> spans;
  std::atomic<int> clock{0};
  std::mutex mutex;
  blocks.for_all(apart, [&](const TileBlocks::Block &block, int thread) {
    const int begin = clock++;
    std::this_thread::sleep_for(std::chrono::microseconds(thread == slow ? 300 : 10));
    const Span span{begin, clock++};
    const std::lock_guard lock(mutex);
    for (std::size_t z = block.z.begin; z < block.z.end; ++z) {
      const Tile tile{static_cast<long>(block.x), static_cast<long>(block.y), static_cast<long>(z)};
      EXPECT_TRUE(spans.emplace(tile, span).second);
    }
  });
  return spans;
}

/// For each two tiles that touch: -1 or 1 for the one that came first, and 0 if they share a block.
std::vector<int> order_of_neighbours(const std::map<Tile, Span> &spans)
{
  std::vector<int> order;
  for (const auto &[tile, span] : spans)
    for (long n = 0; n < 27; ++n) {
      const auto found =
          spans.find({tile[0] + n / 9 - 1, tile[1] + n / 3 % 3 - 1, tile[2] + n % 3 - 1});
      if (found == spans.end()) continue;
      const Span &other = found->second;
      order.push_back(span.end < other.begin ? -1 : other.end < span.begin ? 1 : 0);
      EXPECT_EQ(order.back() == 0, span.begin == other.begin);
    }
  return order;
}

}    // namespace

TEST(TileBlocks, NeighboursTakeTurnsInOneOrderWhicheverThreadIsSlow)
{
  for (const int threads : {1, 2, 3, most_shares + 2}) {
    TileBlocks blocks(threads);
    for (const TileBlocks::Triple &tiles :
         {TileBlocks::Triple{1, 1, 1}, {1, 1, 50}, {2, 2, 11}, {3, 1, 2}, {9, 7, 1}, {7, 6, 3}}) {
      SCOPED_TRACE(::testing::PrintToString(tiles) + " for " + std::to_string(threads));
      blocks.cut(tiles, threads == 3);
      const std::size_t count = tiles[0] * tiles[1] * tiles[2];
      EXPECT_EQ(visits(blocks, false, 0).size(), count);
      const std::map<Tile, Span> spans = visits(blocks, true, 0);
      EXPECT_EQ(spans.size(), count);
      EXPECT_EQ(order_of_neighbours(spans), order_of_neighbours(visits(blocks, true, 1)));
    }
  }
}

}    // namespace se1p::testing
