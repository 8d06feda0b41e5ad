// SPDX-License-Identifier: GPL-2.0-or-later

#include "fft_sizes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace se1p {
namespace {

struct Family {
  int odd_factor;
  double surcharge;
};
constexpr std::array<Family, 7> families{
    {{1, 0.0}, {5, 0.1}, {7, 0.2}, {3, 0.3}, {25, 0.4}, {15, 0.7}, {9, 1.0}}};

constexpr std::int64_t largest_size = std::int64_t{1} << 30;

/// FFTW does these in one straight-line kernel, at half the cost of their neighbours or less.
bool has_own_kernel(int size)
{
  return size <= 16 || size == 20 || size == 32 || size == 64 || size == 128;
}

}    // namespace

const std::vector<int> &friendly_sizes()
{
  static const std::vector<int> sizes = [] {
    std::vector<int> list{1};
    for (const Family &family : families)
      for (std::int64_t size = 2 * std::int64_t{family.odd_factor}; size <= largest_size; size *= 2)
        if (size <= 16 || size % 4 == 0) list.push_back(static_cast<int>(size));
    std::sort(list.begin(), list.end());
    return list;
  }();
  return sizes;
}

double transform_cost(int size)
{
  if (has_own_kernel(size)) return size <= 32 ? 0.8 : size <= 64 ? 1.0 : 1.3;
  int odd = size;
  while (odd % 2 == 0) odd /= 2;
  const auto *family = std::find_if(families.begin(), families.end(),
                                    [odd](const Family &f) { return f.odd_factor == odd; });
  const double base = size < 64 ? 2.1 : 1.6 + 0.35 * std::max(0.0, std::log2(size / 128.0));
  return base + (family == families.end() ? 3.0 : family->surcharge);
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
