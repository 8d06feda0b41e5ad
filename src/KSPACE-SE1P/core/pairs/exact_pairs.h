// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EXACT_PAIRS_H
#define SE1P_EXACT_PAIRS_H

#include "core/pairs/interaction.h"
#include "core/pairs/pair_sites.h"

#include <utility>

namespace se1p {

/// Sums the pairs of a tabulated force that the kernels leave to its source.
class ExactPairs {
 public:
  using Near = std::vector<std::array<std::uint32_t, 2>>;

  /// After a list was built. `near` has at least the pairs that may come closer than their table's
  /// start, or is null if those are not to be summed.
  void take(const PairSites &sites, const Near *near);

  /// Adds the bonded pairs, and the near ones that are that close.
  PairTotals add(const Interaction &interaction, const PairSites &sites, const PairArrays &arrays);

  /// Whether there was a close pair since the last call.
  bool had_close_pairs() { return std::exchange(had_close_, false); }

  std::size_t memory_bytes() const { return bytes_of(bonds_, near_, taken_, pairs_, terms_); }

 private:
  /// Of a pair that goes to the source.
  struct Taken {
    std::size_t first, second;    ///< atoms
    bool to_both;
    Vec3 offset;
  };

  void add_taken(const Interaction &interaction, const PairArrays &arrays, double factor,
                 PairTotals &totals);

  std::vector<PairSites::Bond> bonds_;    ///< by factor
  Near near_;                             ///< without the bonded ones
  bool had_close_ = false;
  std::vector<Taken> taken_;
  std::vector<TypedPair> pairs_;
  std::vector<PairTerms> terms_;
};

}    // namespace se1p

#endif
