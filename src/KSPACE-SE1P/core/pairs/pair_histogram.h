// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_HISTOGRAM_H
#define SE1P_PAIR_HISTOGRAM_H

#include "core/pairs/clusters.h"

namespace se1p {

/// Counts the pairs of sites by their distance. Each falls into the bin that double precision gives
/// it, although most are placed in single precision.
class PairHistogram {
 public:
  struct Bins {
    std::size_t count;
    double per_width;
  };

  /// `class_of` gives each kind of the sites one of `classes`. The pairs in PairSites::bonds are
  /// left out. Throws Error, on this rank alone, for a position that is not finite.
  void count(const PairSites &sites, const double *positions, const std::vector<int> &class_of,
             std::size_t classes, const Bins &bins, int threads);

  /// How often a site of the first class has one of the second in this bin. A pair counts from both
  /// of its sites, or only from the own one if the ghosts are mutual.
  double at(std::size_t first, std::size_t second, std::size_t bin) const
  {
    return counts_[(first * classes_ + second) * bins_.count + bin];
  }

  std::size_t memory_bytes() const { return bytes_of(clusters_, columns_, counts_); }

 private:
  class Counter;

  Bins bins_{};
  std::size_t classes_ = 0;
  Clusters clusters_;
  /// By slot: the first of its kind's bins in a row of counts. An empty slot has bins of its own.
  std::vector<std::int32_t> columns_;
  std::vector<double> counts_;
};

}    // namespace se1p

#endif
