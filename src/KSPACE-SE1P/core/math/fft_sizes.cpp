// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/fft_sizes.h"

#include <algorithm>

#include <cmath>
#include <cstdint>

namespace se1p {
namespace {

constexpr std::int64_t largest_size = std::int64_t{1} << 30;

/// FFTW does these in one straight-line kernel, at half the cost of their neighbours or less.
bool has_own_kernel(int size)
{
  return size <= 16 || size == 20 || size == 32 || size == 64 || size == 128;
}

/// FFTW's estimated plans for these are so slow that the next larger size is faster.
bool plans_badly(std::int64_t size)
{
  return size == 24 || size == 192 || size == 384 || size == 480;
}

}    // namespace

const std::vector<int> &friendly_sizes()
{
  static const std::vector<int> sizes = [] {
    std::vector<int> list{1, 72};
    for (const std::int64_t odd_factor : {1, 3, 5, 7, 15, 25})
      for (std::int64_t size = 2 * odd_factor; size <= largest_size; size *= 2)
        if ((size <= 16 || size % 4 == 0) && !plans_badly(size))
          list.push_back(static_cast<int>(size));
    std::sort(list.begin(), list.end());
    return list;
  }();
  return sizes;
}

double transform_cost(int size)
{
  if (has_own_kernel(size)) return size <= 32 ? 0.7 : size <= 64 ? 1.0 : 1.4;
  return (size == 40 ? 2.0 : 1.6) + 0.4 * std::max(0.0, std::log2(size / 128.0));
}

int plane_side(int needed)
{
  // The work on a plane grows with the square of its side, less the rows that are skipped.
  const auto cost = [](int side) { return std::pow(side, 1.7) * (transform_cost(side) + 0.4); };
  const auto &sizes = friendly_sizes();
  auto next = std::lower_bound(sizes.begin(), sizes.end(), std::max(needed, 2));
  int best = *next;
  for (; next != sizes.end() && *next < 1.5 * needed; ++next)
    if (cost(*next) < cost(best)) best = *next;
  return best;
}

}    // namespace se1p
