// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LONG_WAVES_H
#define SE1P_LONG_WAVES_H

#include "core/electrodes/slice.h"
#include "core/math/dense_matrix.h"

#include <functional>

namespace se1p {

/// What an approximate inverse M of the electrodes' matrix A lacks for the longest waves along the
/// periods. It knows those least, and the more so the larger the electrodes are.
///
/// With the waves as the columns of W, scaled so that W' M W = I, and with Z = M W, the correction
/// is Z ((Z' A Z)^-1 - I) Z'. The sum stays positive definite.
class LongWaves {
 public:
  using Map = std::function<void(const ElectrodeVector &from, ElectrodeVector &to)>;

  LongWaves() = default;
  /// Calls each of the two maps once for each wave. Small electrodes get none. Collective.
  LongWaves(const Electrodes &electrodes, const Slice &slice, const Map &approximate_inverse,
            const Map &matrix);

  /// Appends this rank's part of Z' times the potentials.
  void project(const ElectrodeVector &potentials, std::vector<double> &projections) const;
  /// Adds the correction for the sum of those parts.
  void add(const std::vector<double> &projections, ElectrodeVector &charges) const;

  std::size_t memory_bytes() const { return bytes_of(charges_); }

 private:
  std::vector<ElectrodeVector> charges_;    ///< the columns of Z
  DenseMatrix correction_;
};

}    // namespace se1p

#endif
