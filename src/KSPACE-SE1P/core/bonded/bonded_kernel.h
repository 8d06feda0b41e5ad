// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_KERNEL_H
#define SE1P_BONDED_KERNEL_H

#include "core/bonded/bonded_laws.h"
#include "core/parallel/ranges.h"
#include "core/types.h"

namespace se1p {

/// The caller's arrays for a sum of bonded terms. The forces are added to what is there.
struct BondedArrays {
  const int *list;    ///< for each term, its atoms and then its type
  std::size_t terms, atoms;
  /// Only the first so many atoms get forces, and a term counts in the totals by its share of them.
  std::size_t receivers;
  const double *positions, *charges;
  const int *types;
  double *forces;
  bool with_totals;
};

struct BondedTotals {
  double energy = 0.0, coulomb_energy = 0.0;
  Tensor virial{};
};

/// Adds the forces of some terms on all of their atoms to `target`.
BondedTotals sum_bonded_terms(const BondedForces &forces, const BondedArrays &arrays, Range terms,
                              double *target);

}    // namespace se1p

#endif
