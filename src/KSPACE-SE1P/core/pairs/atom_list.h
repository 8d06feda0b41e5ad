// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ATOM_LIST_H
#define SE1P_ATOM_LIST_H

#include "core/pairs/clusters.h"

#include <tuple>

namespace se1p {

/// A plain neighbor list, for forces that the caller computes: each site has all the others that it
/// meets and that are within reach, so a pair is listed twice. An own site does not list those that
/// PairSites::bonds joins it to.
class AtomList {
 public:
  /// The distances within which a site lists another, as matrices over the types.
  struct Reach {
    std::size_t types = 0;
    std::vector<double> own;
    std::vector<double> ghosts;    ///< empty if they list none
  };

  /// `positions` and `types` are by atom. Throws Error, on this rank alone, for a position that is
  /// not finite.
  void build(const PairSites &sites, const double *positions, const int *types, const Reach &reach,
             int threads);

  /// The atoms that a site lists, in an order that does not depend on the threads.
  int *neighbors(std::size_t site) { return atoms_.data() + starts_[site]; }
  const int *neighbors(std::size_t site) const { return atoms_.data() + starts_[site]; }
  /// The number of entries before those of a site.
  std::size_t start(std::size_t site) const { return starts_[site]; }
  int count(std::size_t site) const { return static_cast<int>(starts_[site + 1] - starts_[site]); }

  std::size_t memory_bytes() const { return bytes_of(clusters_, found_, starts_, atoms_); }

 private:
  /// A site, and one that it lists.
  struct Entry {
    std::uint32_t site, other;
    bool operator<(const Entry &entry) const
    {
      return std::tie(site, other) < std::tie(entry.site, entry.other);
    }
  };

  void sort_entries(const PairSites &sites);

  Clusters clusters_;
  std::vector<std::vector<Entry>> found_;    ///< by thread
  std::vector<std::size_t> starts_;
  std::vector<int> atoms_;
};

}    // namespace se1p

#endif
