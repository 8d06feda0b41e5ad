// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SEARCH_KERNEL_H
#define SE1P_SEARCH_KERNEL_H

#include "core/pairs/clusters.h"

namespace se1p {

/// Whole groups of clusters that may be near another. The arrays have room for `count` rounded up
/// to a multiple of sixteen.
struct Candidates {
  const std::uint32_t *clusters;
  std::size_t count;
  float cutoff, buffer;
  float *scratch;    ///< of four values for each
};

/// Writes those candidates that have a site within the cutoff and buffer of one of `cluster`, each
/// shifted left by ClusterList::shell_bits and joined with its shell. Returns their number. Up to
/// sixteen more places may be overwritten.
std::size_t find_partners(const Clusters &clusters, std::size_t cluster,
                          const Candidates &candidates, std::uint32_t *found);

}    // namespace se1p

#endif
