// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPREAD_CACHE_H
#define SE1P_SPREAD_CACHE_H

#include "core/mesh/gridding/gridder.h"

#include <algorithm>
#include <functional>

namespace se1p {

/// Spares the gridder from spreading the same charges twice. It keeps the values of one spreading,
/// and makes a later one from those and the strengths that differ.
template <class Real> class SpreadCache {
 public:
  /// Call when the charges have been placed anew.
  void forget() { kept_ = false; }

  /// Gridder::spread for `charges` strengths and a brick of `size` values. With `keep`, the result
  /// is kept unless one already is.
  void spread(BasicGridder<Real> &gridder, const double *strength, std::size_t charges,
              Real *values, std::size_t size, bool keep)
  {
    if (kept_ && changes_are_fewer(strength)) {
      gridder.spread(changes_.data(), values);
      std::transform(values, values + size, values_.begin(), values, std::plus<>());
      return;
    }
    gridder.spread(strength, values);
    if (kept_ || !keep) return;
    strengths_.assign(strength, strength + charges);
    values_.assign(values, values + size);
    kept_ = true;
  }

  std::size_t memory_bytes() const { return bytes_of(strengths_, changes_, values_); }

 private:
  /// Fills changes_, and returns whether they are fewer than the strengths that are not zero.
  bool changes_are_fewer(const double *strength)
  {
    changes_.resize(strengths_.size());
    const double *end = strength + strengths_.size();
    std::transform(strength, end, strengths_.begin(), changes_.begin(), std::minus<>());
    return std::count(changes_.begin(), changes_.end(), 0.0) > std::count(strength, end, 0.0);
  }

  bool kept_ = false;
  std::vector<double> strengths_, changes_;
  std::vector<Real> values_;
};

}    // namespace se1p

#endif
