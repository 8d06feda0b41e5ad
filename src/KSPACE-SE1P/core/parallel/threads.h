// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_THREADS_H
#define SE1P_THREADS_H

#include "core/parallel/decomposition.h"

#include <atomic>

namespace se1p {

/// Calls work(part) for each part from 0 to threads - 1, each in a thread if there are that many.
/// One part runs without OpenMP, whose runtime would allocate a team for it every time.
template <class Work> void in_parallel(int threads, Work work)
{
  if (threads == 1) {
    work(0);
    return;
  }
#pragma omp parallel for num_threads(threads) schedule(static, 1)
  for (int part = 0; part < threads; ++part) work(part);
}

/// Calls work(i) for each i below `count`, a consecutive range in each thread.
template <class Work> void parallel_for(int threads, std::size_t count, Work work)
{
  in_parallel(threads, [&](int part) {
    const Range range = share_of(count, part, threads);
    Work own = work;    // whose captures the compiler can keep in registers
    for (std::size_t i = range.begin; i < range.end; ++i) own(i);
  });
}

/// Calls work(job, thread) for each job below `count`. A thread takes the next job when it is free.
/// Only the first `count` threads take any.
template <class Work> void for_jobs(int threads, std::size_t count, Work work)
{
  if (count == 0) return;
  std::atomic<std::size_t> next{0};
  in_parallel(threads, [&](int thread) {
    if (static_cast<std::size_t>(thread) >= count) return;
    for (std::size_t job = next++; job < count; job = next++) work(job, thread);
  });
}

}    // namespace se1p

#endif
