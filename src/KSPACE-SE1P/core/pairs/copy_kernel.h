// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COPY_KERNEL_H
#define SE1P_COPY_KERNEL_H

// The one pass of a step over the caller's positions.

#include "core/pairs/pair_kernels.h"
#include "core/pairs/pair_sites.h"

namespace se1p {

/// What all the stages of one sum share. `atoms` is by slot.
struct ClusterJob {
  const Interaction &interaction;
  const Clusters &clusters;
  const std::vector<int> &atoms;
  const PairArrays &arrays;
  Tally tally;
  int threads;
};

/// What the pass writes. It leaves out each that is null.
struct SiteCopies {
  /// As Pass::sites.
  float *singles = nullptr;
  double *doubles = nullptr;
  /// By cluster: the longest way that a site has gone since it was sorted, in cutoffs. One of more
  /// than a cutoff, or a position that is not a number, counts as a cutoff.
  float *moves = nullptr;
};

/// For some groups. Returns the longest of their moves, if it has measured them.
float copy_sites(const ClusterJob &job, const Range &groups, const SiteCopies &copies);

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

}    // namespace se1p

#endif
