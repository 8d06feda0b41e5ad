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

/// The sizes that are an odd factor times a power of two and pass the test, and the `others`.
template <class Test>
std::vector<int> sizes_of(std::initializer_list<int> odd_factors, Test test,
                          std::vector<int> others)
{
  for (const std::int64_t odd_factor : odd_factors)
    for (std::int64_t size = 2 * odd_factor; size <= largest_size; size *= 2)
      if (test(size)) others.push_back(static_cast<int>(size));
  std::sort(others.begin(), others.end());
  return others;
}

}    // namespace

// The sizes that are left out by name have such slow estimated plans that the next is faster.
const std::vector<int> &friendly_sizes(bool single_precision)
{
  static const std::vector<int> doubles = sizes_of({1, 3, 5, 7, 15, 25},
                                                   [](std::int64_t size) {
                                                     return (size <= 12 || size % 4 == 0) &&
                                                         size != 24 && size != 192 && size != 384 &&
                                                         size != 480;
                                                   },
                                                   {1, 72});
  static const std::vector<int> singles =
      sizes_of({1, 3, 5, 15},
               [](std::int64_t size) { return (size <= 12 || size % 16 == 0) && size != 480; },
               {1, 20, 36, 40, 120, 144, 400});
  return single_precision ? singles : doubles;
}

double transform_cost(int size, bool single_precision)
{
  const double doublings = std::max(0.0, std::log2(size / 128.0));
  if (single_precision) {
    if (has_own_kernel(size)) return size <= 32 ? 0.5 : size <= 64 ? 0.6 : 0.8;
    if (size == 36 || size == 40) return 1.6;
    return size <= 96 ? 0.95 : 1.25 + 0.25 * doublings;
  }
  if (has_own_kernel(size)) return size <= 32 ? 0.7 : size <= 64 ? 1.0 : 1.4;
  return (size == 40 ? 2.0 : 1.6) + 0.4 * doublings;
}

int plane_side(int needed, bool single_precision)
{
  // The work on a plane grows with the square of its side, less the rows that are skipped.
  const auto cost = [&](int side) {
    return std::pow(side, 1.7) * (transform_cost(side, single_precision) + 0.4);
  };
  const auto &sizes = friendly_sizes(single_precision);
  auto next = std::lower_bound(sizes.begin(), sizes.end(), std::max(needed, 2));
  int best = *next;
  for (; next != sizes.end() && *next < 1.5 * needed; ++next)
    if (cost(*next) < cost(best)) best = *next;
  return best;
}

}    // namespace se1p
