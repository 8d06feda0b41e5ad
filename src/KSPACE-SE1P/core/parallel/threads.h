// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_THREADS_H
#define SE1P_THREADS_H

#include "core/parallel/ranges.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <thread>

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

/// The same, and then take(what work returned) for one part after the other.
template <class Work, class Take> void in_parallel(int threads, Work work, Take take)
{
  if (threads == 1) {
    take(work(0));
    return;
  }
#pragma omp parallel for ordered num_threads(threads) schedule(static, 1)
  for (int part = 0; part < threads; ++part) {
    const auto result = work(part);
#pragma omp ordered
    take(result);
  }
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

constexpr int most_shares = 64;

/// Into how many shares share_jobs cuts its jobs.
inline int shares_for(int threads) { return std::min(threads, most_shares); }

/// Calls work(job, thread) for each job below `count`. A thread starts on its consecutive share of
/// them, whose data its cache may still hold. It then helps the others, whose cores may be slower.
/// A job, and the rest of its share with it, is left until it is ready(job).
template <class Work, class Ready>
void share_jobs(int threads, std::size_t count, Work work, Ready ready)
{
  struct alignas(64) Share {
    std::atomic<std::size_t> next;
    std::size_t end;
  };
  std::array<Share, most_shares> shares;
  const int used = shares_for(threads);
  for (int n = 0; n < used; ++n) {
    const Range range = share_of(count, n, used);
    shares[n].next.store(range.begin, std::memory_order_relaxed);
    shares[n].end = range.end;
  }
  in_parallel(threads, [&](int thread) {
    for (bool left = true; left;) {
      bool worked = left = false;
      for (int n = 0; n < used && !worked; ++n) {
        Share &share = shares[(thread + n) % used];
        std::size_t job = share.next;
        if (job == share.end) continue;
        left = true;
        worked = ready(job) && share.next.compare_exchange_strong(job, job + 1);
        if (worked) work(job, thread);
      }
      if (left && !worked) std::this_thread::yield();
    }
  });
}

template <class Work> void share_jobs(int threads, std::size_t count, Work work)
{
  share_jobs(threads, count, work, [](std::size_t) { return true; });
}

}    // namespace se1p

#endif
