// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_KERNELS_H
#define SE1P_PAIR_KERNELS_H

#include "core/pairs/cluster_list.h"
#include "core/pairs/interaction.h"

namespace se1p {

/// The kernels read and write blocks of four values, one or three for each site.
constexpr std::size_t block_size = ClusterList::block_size;

/// In single precision, a coordinate is an integer of this many steps a unit of length, modulo
/// 2^32. Differences between nearby sites are then as exact at the far end of a tube as at the
/// origin.
constexpr double fixed_point_steps = 1 << 25;

/// What is summed for each site.
enum class Tally {
  forces,       ///< one block: the force
  energies,     ///< one block: the force, and the energy of the site's pairs
  virials,      ///< three blocks: those, and then the six components of their virial
  potentials    ///< one block: the Coulomb potential
};

constexpr std::size_t blocks_for(Tally tally) { return tally == Tally::virials ? 3 : 1; }

/// The sum of one part of a list. Its arrays number the slots as that does, up to Part::blank.
template <class Real> struct Pass {
  const Interaction *interaction;
  const ClusterList::Part *list;
  /// Blocks of x, y, z, and the charge or the class. A class is an integer of the size of Real.
  /// Only the blank one is written.
  Real *sites;
  const std::uint8_t *last_shells;    ///< by cluster
  Tally tally;
  Real *sums;    ///< added to, as [slot][block]; a value that the tally lacks is meaningless
};

void sum_pairs(const Pass<float> &pass);
void sum_pairs(const Pass<double> &pass);

/// The van der Waals terms of two classes, in the units of the kernels.
PairTerms one_pair(const Interaction &interaction, int first, int second, double r2);

}    // namespace se1p

#endif
