// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BOUNDS_H
#define SE1P_BOUNDS_H

#include "core/types.h"

#include <algorithm>
#include <limits>

namespace se1p {

/// The smallest box around some points.
struct Bounds {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Vec3 low{far, far, far};
  Vec3 high{-far, -far, -far};

  bool empty() const { return low[0] > high[0]; }
  double width(int axis) const { return empty() ? 0.0 : high[axis] - low[axis]; }
  double middle(int axis) const { return empty() ? 0.0 : low[axis] + 0.5 * width(axis); }
  Vec3 centre() const { return {middle(0), middle(1), middle(2)}; }

  /// Whether the other lies within this one along x and y.
  bool holds(const Bounds &other) const
  {
    return low[0] <= other.low[0] && other.high[0] <= high[0] && low[1] <= other.low[1] &&
        other.high[1] <= high[1];
  }

  void add(const Bounds &other)
  {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
};

/// Some charges, and the box around them.
struct ChargeBox {
  Bounds bounds;
  double count = 0.0;
  double uncharged = 0.0;    ///< of those: they feel the others, but act on none

  double charged() const { return count - uncharged; }
  void add(const ChargeBox &other)
  {
    bounds.add(other.bounds);
    count += other.count;
    uncharged += other.uncharged;
  }
};

}    // namespace se1p

#endif
