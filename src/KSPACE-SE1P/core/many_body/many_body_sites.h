// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MANY_BODY_SITES_H
#define SE1P_MANY_BODY_SITES_H

#include "core/math/numerics.h"
#include "core/pairs/pair_sites.h"

#include <algorithm>
#include <tuple>

namespace se1p {

/// The atoms of a many-body sum. All arrays are by site, and the rank's own come first.
struct ManyBodySites {
  std::size_t size() const { return elements.size(); }
  std::size_t own() const { return rules.own; }

  Vec3 offset(int from, int to) const
  {
    const Vec3 &a = positions[from], &b = positions[to];
    return {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
  }

  /// Whether the terms of a pair are summed with the first site. They are so where LAMMPS has them,
  /// since a result can depend on that if the parameters or the lists are not symmetric.
  bool sums(int first, int second) const
  {
    const std::int64_t i = ids[first], j = ids[second];
    if (i != j) return (i > j) == (((i ^ j) & 1) != 0);
    const Vec3 &a = positions[first], &b = positions[second];
    return std::tie(a[2], a[1], a[0]) < std::tie(b[2], b[1], b[0]);
  }

  /// Whether a list of the first site, which is an own one, may have the second.
  bool may_list(std::uint32_t first, std::uint32_t second) const
  {
    const auto [low, high] = std::minmax(first, second);
    return !has_exclusions ||
        (rules.meet(low, high) &&
         !std::binary_search(bonded.begin(), bonded.end(), std::array{low, high}));
  }

  std::size_t memory_bytes() const
  {
    return bytes_of(rules.atom, rules.kind, rules.molecule, rules.bonds, bonded, elements, ids,
                    positions);
  }

  PairSites rules;                                     ///< in which each site is its own atom
  std::vector<std::array<std::uint32_t, 2>> bonded;    ///< the bonds of the rules, sorted
  bool has_exclusions = false;
  std::vector<int> elements;
  std::vector<std::int64_t> ids;
  std::vector<Vec3> positions;
};

}    // namespace se1p

#endif
