// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_KERNELS_H
#define SE1P_PAIR_KERNELS_H

#include "core/pairs/cluster_list.h"
#include "core/pairs/interaction.h"

namespace se1p {

/// The kernels read and write blocks, one for each cluster: four quantities, each for its four
/// sites.
constexpr std::size_t block_size = 4 * cluster_sites;

/// In single precision, a coordinate is an integer of this many steps a unit of length, modulo
/// 2^32. Differences between nearby sites are then as exact at the far end of a tube as at the
/// origin.
constexpr double fixed_point_steps = 1 << 25;

/// What is summed for each site.
enum class Tally {
  forces,       ///< one block: the force
  energies,     ///< one block: the force, and the energy of the site's pairs
  virials,      ///< three blocks: those, and then the six components of their virial
  potentials    ///< one block: the Coulomb potential, and then nothing
};

constexpr std::size_t blocks_for(Tally tally) { return tally == Tally::virials ? 3 : 1; }

/// The sum of one part of a list. Its arrays number the clusters as that does.
template <class Real> struct Pass {
  const Interaction *interaction;
  const ClusterList::Part *list;
  /// Blocks of x, y, z, and the charge or the class. A class is an integer of the size of Real.
  const Real *sites;
  const std::uint8_t *last_shells;    ///< by cluster
  Tally tally;
  Real *sums;    ///< added to, as [cluster][block]
};

void sum_pairs(const Pass<float> &pass);
void sum_pairs(const Pass<double> &pass);

/// The van der Waals terms of two classes, in the units of the kernels.
PairTerms one_pair(const Interaction &interaction, int first, int second, double r2);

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
