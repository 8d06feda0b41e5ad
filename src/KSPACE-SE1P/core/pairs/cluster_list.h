// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLUSTER_LIST_H
#define SE1P_CLUSTER_LIST_H

#include "core/pairs/clusters.h"
#include "core/parallel/ranges.h"

namespace se1p {

/// The pairs of clusters that may interact before the list is built again.
///
/// Each own cluster has a row, which names its partners in quads of four. The partners that need a
/// mask come first. The others are sorted into shells by their least distance: shell 0 is within
/// the cutoff, and the rest divide the buffer beyond it. A step reads only as many shells as the
/// sites can have crossed, so a wide buffer costs little and the list never needs pruning.
class ClusterList {
 public:
  static constexpr unsigned shell_bits = 4;
  static constexpr int shells = 1 << shell_bits;

  /// For each site of the row's cluster, a bit for each of the sixteen sites of a quad.
  struct QuadMask {
    std::array<std::uint16_t, cluster_sites> summed;
    std::array<std::uint16_t, cluster_sites> bare;    ///< the others lack the bare Coulomb term
  };

  struct Row {
    std::size_t first_partner, first_mask;
    std::uint32_t cluster;
    std::uint32_t masked_quads;
    std::array<std::uint32_t, shells> quads;    ///< that hold all partners up to each shell
  };

  /// The rows of some consecutive groups. Any thread may sum a part, in arrays that are the part's
  /// own, so no timing changes the result.
  struct Part {
    Range own;    ///< the groups of its rows
    /// The groups that it touches, rising from its own. Its rows number the clusters by their
    /// places in this list. The only part of a single thread has all groups.
    std::vector<std::uint32_t> groups;
    std::vector<Row> rows;
    std::vector<std::uint32_t> partners;
    std::vector<QuadMask> masks;
    std::size_t memory_bytes() const { return bytes_of(groups, rows, partners, masks); }
  };

  explicit ClusterList(int threads);

  /// `buffer` is in cutoffs, and above zero. A pair that is excluded by a bond stays in the list
  /// with its smooth part alone, unless it could pass `smooth_end`. That is in cutoffs too, and
  /// zero for forces other than Coulomb's.
  void build(const PairSites &sites, const Clusters &clusters, double buffer, double smooth_end);

  /// After build: the kinds that the sites of a group may meet.
  Clusters::Kinds partner_kinds(const PairSites &sites, const Clusters &clusters,
                                std::size_t group) const;

  /// The bonds that are left to be summed apart.
  const std::vector<PairSites::Bond> &other_bonds() const { return other_bonds_; }

  /// Each thread has the same number, the largest first.
  const std::vector<Part> &parts() const { return parts_; }
  std::size_t memory_bytes() const;

 private:
  class Builder;

  /// The pairs of a cluster with another one: bit 4 i + j is for its site i and the other's site j.
  /// Those bits stand for pairs that are left out; sixteen more for pairs that are only smooth.
  struct Pairs {
    std::uint32_t other, bits;
  };

  struct Scratch {
    std::vector<std::uint32_t> candidates, found;
    std::vector<std::uint32_t> place_of;    ///< by group: in Part::groups
    Buffer<float> distances;
    std::vector<std::uint32_t> left_out;    ///< by cluster; zero between rows
    std::vector<Pairs> masked;
    std::size_t memory_bytes() const
    {
      return bytes_of(place_of, candidates, found, distances, left_out, masked);
    }
  };

  void note_rules(const PairSites &sites);
  void find_near_groups(const PairSites &sites, const Clusters &clusters, double buffer);
  void cut_into_parts();
  void sort_bonds(const PairSites &sites, const Clusters &clusters, double buffer,
                  double smooth_end);

  std::vector<Part> parts_;
  std::vector<Scratch> scratch_;                           ///< by thread
  std::vector<std::vector<std::uint32_t>> near_groups_;    ///< by own group
  /// By kind: the kinds that it may meet, and those that it may not always meet.
  std::vector<Clusters::Kinds> meets_, restricted_;
  std::vector<std::uint32_t> bonds_before_;    ///< by cluster
  std::vector<Pairs> bonds_;
  std::vector<PairSites::Bond> other_bonds_;
};

}    // namespace se1p

#endif
