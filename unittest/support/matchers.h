// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MATCHERS_H
#define SE1P_MATCHERS_H

#include <gmock/gmock.h>

#include <cmath>

namespace se1p::testing {

/// The largest difference between two lists of numbers, or infinity if one is not finite.
template <class List> double largest_difference(const List &a, const List &b)
{
  if constexpr (std::is_floating_point_v<List>) {
    return std::isfinite(a - b) ? std::abs(a - b) : HUGE_VAL;
  } else {
    double largest = a.size() == b.size() && !a.empty() ? 0.0 : HUGE_VAL;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
      largest = std::max(largest, largest_difference(a[i], b[i]));
    return largest;
  }
}

/// The message of what the call throws, or "no error".
template <class Call> std::string error_of(Call call)
{
  try {
    call();
  } catch (const std::exception &failure) {
    return failure.what();
  }
  return "no error";
}

}    // namespace se1p::testing

#endif
