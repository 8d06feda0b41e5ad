// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TABULATED_FORCES_H
#define SE1P_TABULATED_FORCES_H

#include "core/pairs/pair_table.h"

#include <memory>

namespace se1p {

/// Two atoms by their types, at a distance.
struct TypedPair {
  int first, second;
  double r;
};

/// Gives the exact terms of some pairs whose interaction special bonds scale by a factor.
using PairSource =
    std::function<void(const std::vector<TypedPair> &, double factor, std::vector<PairTerms> &)>;

/// Forces that the kernels read from tables. The source does the pairs that those do not hold: the
/// bonded ones, and the few that are closer than the start.
struct TabulatedForces {
  using Table = std::shared_ptr<const PairTable>;

  /// A symmetric matrix over the types, with null for no force. All have the same number of terms,
  /// and all or none are uniform.
  std::vector<Table> tables;
  std::size_t types = 0;
  PairSource source;
  double unit_energy = 1.0;    ///< a typical one
  /// If this is not zero, there is one table, for two such charges. Others scale it.
  double unit_charge = 0.0;
  /// Whether a pair with a factor of zero has a force.
  bool excluded_pairs_act = false;
};

}    // namespace se1p

#endif
