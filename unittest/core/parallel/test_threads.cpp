// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/threads.h"

#include <gmock/gmock.h>

namespace se1p::testing {

TEST(Threads, EachSharedJobIsDoneOnce)
{
  for (const int threads : {1, 2, 5, most_shares + 1})
    for (const std::size_t count : {0, 1, 3, 1000}) {
      std::vector<int> times(count);
      share_jobs(threads, count, [&](std::size_t job, int thread) {
        EXPECT_LT(thread, threads);
        ++times[job];
      });
      EXPECT_THAT(times, ::testing::Each(1));
    }
}

TEST(Threads, OneThreadDoesTheSharesOfAllIfOpenMpGivesNoMore)
{
  // Within a parallel region, OpenMP starts no further threads. The first share needs the second.
  in_parallel(2, [](int) {
    std::vector<std::size_t> order;
    share_jobs(
        2, 4, [&](std::size_t job, int) { order.push_back(job); },
        [&](std::size_t job) { return job != 1 || order.size() == 3; });
    EXPECT_THAT(order, ::testing::ElementsAre(0, 2, 3, 1));
  });
}

}    // namespace se1p::testing
