// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GLOBAL_TOTALS_H
#define SE1P_GLOBAL_TOTALS_H

#include "core/parallel/communicator.h"
#include "core/types.h"

#include <algorithm>
#include <functional>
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

  /// Whether the other lies within this one across the period.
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

/// The totals over all ranks that are taken afresh for every evaluation.
struct GlobalTotals {
  double period = 0.0;
  double count = 0.0;    ///< of non-zero charges
  double net_charge = 0.0;
  double square_sum = 0.0;
  Bounds bounds;
  Bounds local_bounds;     ///< of this rank's charges
  bool settled = false;    ///< whether all ranks have said that they are Ready

  double mean_square() const { return count > 0.0 ? square_sum / count : 0.0; }
};

/// Whether a rank's plans still suit its local bounds. The answer is reduced with the totals.
using Ready = std::function<bool(const Bounds &)>;

/// Collective, with one reduction. Throws if the period, a position or a charge is unusable.
GlobalTotals global_totals(const Communicator &comm, const Charges &charges, double period,
                           int threads, const Ready &ready = nullptr);

}    // namespace se1p

#endif
