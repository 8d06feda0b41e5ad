// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPREAD_CACHE_H
#define SE1P_SPREAD_CACHE_H

#include "core/mesh/gridding/gridder.h"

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
              Real *values, std::size_t size, bool keep);

  std::size_t memory_bytes() const { return bytes_of(strengths_, changes_, values_); }

 private:
  /// Fills changes_, and returns whether they are fewer than the strengths that are not zero.
  bool changes_are_fewer(const double *strength);

  bool kept_ = false;
  std::vector<double> strengths_, changes_;
  std::vector<Real> values_;
};

}    // namespace se1p

#endif
