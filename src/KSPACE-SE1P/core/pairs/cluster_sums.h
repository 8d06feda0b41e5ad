// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLUSTER_SUMS_H
#define SE1P_CLUSTER_SUMS_H

#include "core/pairs/pair_kernels.h"
#include "core/pairs/pair_sites.h"

namespace se1p {

/// What all the steps of one sum share. `atoms` is by slot.
struct ClusterJob {
  const Interaction &interaction;
  const Clusters &clusters;
  const std::vector<int> &atoms;
  const PairArrays &arrays;
  Tally tally;
  int threads;
};

/// Asks for the vectors of the atoms some clusters further on. A large system has them in no cache,
/// and in an order that the processor cannot foresee.
inline void prefetch_atoms(const double *vectors, const std::vector<int> &atoms,
                           std::size_t cluster)
{
  constexpr std::size_t clusters_ahead = 16;
  const std::size_t first = (cluster + clusters_ahead) * cluster_sites;
  if (first >= atoms.size()) return;
  for (std::size_t i = 0; i < cluster_sites; ++i)
    __builtin_prefetch(vectors + std::size_t{3} * atoms[first + i] + 1);
}

/// The sites and their sums in the layout of the kernels, in one precision.
template <class Real> class ClusterSums {
 public:
  /// Copies the sites and runs the kernels. Returns the sum of the squared forces.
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

  void pack(const ClusterJob &job, std::size_t cluster);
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
