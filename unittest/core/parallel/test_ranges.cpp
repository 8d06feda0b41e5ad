// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/ranges.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(Ranges, SharesCoverEverythingOnce)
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

TEST(Ranges, ADearModeCountsForSeveralCheapOnes)
{
  Jobs jobs;
  jobs.add(1, 4.0);
  jobs.add(8, 1.0);
  EXPECT_EQ(jobs.cost({0, 3}), 6.0);
  for (const auto &[part, begin, end] : {std::array{0U, 0U, 1U}, {1, 1, 5}, {2, 5, 9}}) {
    EXPECT_EQ(jobs.share(static_cast<int>(part), 3).begin, begin);
    EXPECT_EQ(jobs.share(static_cast<int>(part), 3).end, end);
  }
}

}    // namespace se1p::testing
