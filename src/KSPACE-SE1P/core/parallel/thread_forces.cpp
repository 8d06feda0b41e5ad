// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/thread_forces.h"

#include "core/parallel/threads.h"

#include <cstring>

namespace se1p {

/// A thread touches few of the blocks. The others stay in the cache of the core that reads them.
static constexpr std::size_t force_block = 96;

void ThreadForces::prepare(int arrays, std::size_t atoms)
{
  used_ = arrays;
  blocks_ = parts_of(3 * atoms, force_block);
  arrays_.resize(std::max<std::size_t>(arrays, arrays_.size()));
  for (int n = 0; n < arrays; ++n) enlarge(arrays_[n], blocks_ * force_block);
}

void ThreadForces::add_to(double *forces, std::size_t receivers, int threads)
{
  if (used_ == 0) return;
  parallel_for(threads, blocks_, [this, forces, receivers](std::size_t block) {
    static constexpr std::array<double, force_block> untouched{};
    const std::size_t first = block * force_block,
                      end = std::min(first + force_block, 3 * receivers);
    for (int n = 0; n < used_; ++n) {
      double *values = array(n);
      // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): -0 may count as touched
      if (std::memcmp(values + first, untouched.data(), sizeof untouched) == 0) continue;
      for (std::size_t i = first; i < end; ++i) forces[i] += values[i];
      std::fill_n(values + first, force_block, 0.0);
    }
  });
}

}    // namespace se1p
