// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_NEAR_PAIRS_H
#define SE1P_NEAR_PAIRS_H

#include "core/many_body/rebo_bonds.h"

namespace se1p {

/// What AIREBO's van der Waals energy has beyond the far_forces: V (C S(r) S(b) - (1 - C) (1 -
/// S(r))). That is zero unless two sites are near or joined by bonds. The pairs of a site with only
/// whole bonds around it are kept until a bond changes.
class NearPairs {
 public:
  NearPairs(const ReboBonds &bonds, int threads);

  void build(double buffer, int threads);
  /// The pairs that are summed with some own sites. A thread has the same ones until the next
  /// build.
  void add(Range sites, int thread, TermForces &forces);

  std::size_t memory_bytes() const { return bytes_of(list_, workspaces_); }

 private:
  /// The chain of bonds with the largest product of weights. 1 - C is that product.
  struct Path {
    double weight = 0.0;
    std::array<int, 2> through{-1, -1};    ///< its inner sites, if it has any
  };

  struct Pair {
    int first, second;
    Path path;
  };

  struct alignas(64) Workspace {
    std::size_t memory_bytes() const { return bytes_of(paths, joined, kept, passing, unsteady); }

    std::vector<Path> paths;    ///< by site; their weights are zero between two searches
    std::vector<int> joined;
    std::vector<Pair> kept, passing;
    std::vector<int> unsteady;    ///< the sites whose pairs are found in each step
    long revision = -1;           ///< of the bonds, for which these hold
  };

  /// Returns whether all bonds that it came by are whole.
  bool find_paths(int first, Workspace &work) const;
  /// Appends the pairs of a site that may have an energy, and returns the same.
  bool find_pairs(int site, Workspace &work, std::vector<Pair> &pairs) const;
  void add_pairs(const std::vector<Pair> &pairs, TermForces &forces) const;
  void add_pair(const Pair &sites, TermForces &forces) const;
  void add_path(const Pair &sites, double by_weight, TermForces &forces) const;

  const ReboBonds &bonds_;
  ShortList list_;
  std::vector<Workspace> workspaces_;    ///< by thread
};

}    // namespace se1p

#endif
