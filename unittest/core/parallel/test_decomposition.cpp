// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/decomposition.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(Decomposition, SharesCoverEverythingOnce)
{
  for (const std::size_t total :
       {std::size_t{0}, std::size_t{3}, std::size_t{100}, std::size_t{1} << 62}) {
    std::size_t next = 0;
    for (int part = 0; part < 7; ++part) {
      const Range range = share_of(total, part, 7);
      EXPECT_EQ(range.begin, next);
      EXPECT_LE(range.size(), total / 7 + 1);
      next = range.end;
    }
    EXPECT_EQ(next, total);
  }
}

TEST(Decomposition, ADearModeCountsForSeveralCheapOnes)
{
  EXPECT_EQ(deal_by_cost({1, 4, 1, 1, 1}, 2), (std::vector{1, 0, 1, 1, 1}));
  EXPECT_EQ(deal_by_cost({2, 1}, 5), (std::vector{0, 1}));
}

}    // namespace se1p::testing
