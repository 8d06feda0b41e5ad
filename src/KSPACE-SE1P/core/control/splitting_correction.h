// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPLITTING_CORRECTION_H
#define SE1P_SPLITTING_CORRECTION_H

#include "core/green/splitting.h"
#include "core/search/global_totals.h"

namespace se1p {

/// What the real-space sum gains when its splitting parameter goes from one value to another: the
/// sum of the SplittingDifference within the cutoff, each charge with itself included.
///
/// It lets the Fourier part move to a new xi in an evaluation for which the caller has already
/// summed with the old one. It costs more than that sum.
class SplittingCorrection {
 public:
  SplittingCorrection(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                      double cutoff, const Splitting &from, const Splitting &to, int threads);

  /// Adds the sum for sources of these strengths to `fields`: at the `chosen` charges, or at all if
  /// that is null. Unless `virials` is null, it gets half the sum of r_ij F_ij of each charge.
  /// Collective.
  void add(const std::vector<double> &strength, std::vector<Field> &fields,
           std::vector<Tensor> *virials, const char *chosen = nullptr) const;

  std::size_t memory_bytes() const { return bytes_of(positions_); }

 private:
  const Communicator &comm_;
  std::vector<Vec3> positions_;
  GlobalTotals totals_;
  double cutoff_;
  Splitting from_, to_;
  int threads_;
};

}    // namespace se1p

#endif
