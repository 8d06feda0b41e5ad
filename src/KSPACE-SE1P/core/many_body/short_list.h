// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHORT_LIST_H
#define SE1P_SHORT_LIST_H

#include "core/many_body/many_body_sites.h"
#include "core/pairs/atom_list.h"

#include <boost/range/iterator_range_core.hpp>

namespace se1p {

/// The neighbors that each site has within a cutoff now. They are picked in each step from a list
/// that reaches a little further.
class ShortList {
 public:
  using Neighbors = boost::iterator_range<const int *>;

  /// `cutoffs` is a matrix over the elements, with a row for the site that lists the other.
  ShortList(std::vector<double> cutoffs, bool with_ghosts);

  /// The list holds until two sites have come closer by `buffer`.
  void build(const ManyBodySites &sites, const PairSites &rules, double buffer, int threads);
  /// Returns whether its neighbors have changed since the last pick from this list.
  bool pick(const ManyBodySites &sites, std::size_t site);
  /// As of the last pick of that site.
  Neighbors of(std::size_t site) const
  {
    const int *first = picked_.data() + candidates_.start(site);
    return {first, first + counts_[site]};
  }

  Neighbors candidates_of(std::size_t site) const
  {
    return {candidates_.neighbors(site), candidates_.neighbors(site + 1)};
  }

  double longest_cutoff() const { return *std::max_element(cutoffs_.begin(), cutoffs_.end()); }
  std::size_t memory_bytes() const { return bytes_of(candidates_, picked_, counts_, is_within_); }

 private:
  std::vector<double> cutoffs_, squares_;
  std::size_t elements_;
  bool with_ghosts_;
  AtomList candidates_;
  std::vector<int> picked_;    ///< in the places of the candidates
  std::vector<int> counts_;
  std::vector<std::uint16_t> is_within_;    ///< by candidate; a char would alias all else
};

}    // namespace se1p

#endif
