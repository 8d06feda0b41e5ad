// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLUSTER_SUMS_H
#define SE1P_CLUSTER_SUMS_H

#include "core/pairs/copy_kernel.h"

namespace se1p {

/// The sites and their sums in the layout of the kernels, in one precision.
template <class Real> class ClusterSums {
 public:
  /// Where copy_sites is to put the sites of these clusters.
  Real *sites(const Clusters &clusters);

  /// Runs the kernels on those. Returns the sum of the squared forces.
  double sum(const ClusterJob &job, const ClusterList &list, const std::uint8_t *last_shells);

  /// The sum of the squared differences of the forces.
  double difference(const ClusterJob &job, const ClusterSums<double> &other) const;

  /// Adds the results of the first clusters to the caller's arrays. Without tallies of the virial,
  /// its total is the sum of r F, which needs all the clusters.
  PairTotals deal(const ClusterJob &job, std::size_t clusters);

  std::size_t memory_bytes() const
  {
    return bytes_of(sites_, sums_, part_sites_, part_sums_, squares_, totals_);
  }

 private:
  template <class> friend class ClusterSums;

  /// With several threads: sums each part of the list, and then adds up their sums for some groups.
  void sum_parts(const ClusterJob &job, const ClusterList &list, const std::uint8_t *last_shells);
  void add_parts(const ClusterJob &job, const ClusterList &list, const Range &groups);
  void deal_tallies(const ClusterJob &job, std::size_t cluster, PairTotals &totals) const;

  Buffer<Real> sites_, sums_;
  Buffer<Real> part_sites_;    ///< with room for each thread's part
  std::vector<Buffer<Real>> part_sums_;
  std::vector<double> squares_;    ///< of the forces, by thread
  std::vector<PairTotals> totals_;
};

}    // namespace se1p

#endif
