// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLUSTER_LIST_H
#define SE1P_CLUSTER_LIST_H

#include "core/pairs/search_kernel.h"
#include "core/parallel/ranges.h"

namespace se1p {

/// The sites that may interact with each own cluster before the list is built again.
///
/// Each such cluster has a row of partners. Those that need a mask come first. The others are
/// sorted into shells by their least distance from the cluster: shell 0 is within the cutoff, and
/// the rest divide the buffer beyond it. A step reads only as many shells as the sites can have
/// crossed, so a wide buffer costs little and the list never needs pruning.
class ClusterList {
 public:
  static constexpr unsigned shell_bits = 4;
  static constexpr int shells = 1 << shell_bits;
  /// The most partners that a kernel takes at a time.
  static constexpr std::size_t batch = 16;
  /// A row names a partner by this many times its slot.
  static constexpr std::size_t block_size = 4;

  /// For each site of the row's cluster, a bit for each partner of a batch.
  struct Masks {
    std::array<std::uint16_t, cluster_sites> summed;
    std::array<std::uint16_t, cluster_sites> bare;    ///< the others lack the bare Coulomb term
  };

  struct Row {
    std::size_t first_partner, first_mask;
    std::uint32_t cluster;
    std::uint32_t masked;                      ///< the number of such partners
    std::array<std::uint32_t, shells> ends;    ///< the same, of all up to each shell
  };

  /// The rows of some consecutive groups. Any thread may sum a part, in arrays that are the part's
  /// own, so no timing changes the result.
  struct Part {
    Range patches, own;    ///< those of its rows, and their groups
    /// The groups that it touches, rising from its own. Its rows number the clusters and the slots
    /// by their places in this list. The only part of a single thread has all groups.
    std::vector<std::uint32_t> groups;
    std::vector<Row> rows;
    std::vector<std::uint32_t> partners;    ///< with room to spare
    std::vector<Masks> masks;

    /// The partner that fills the last batch of each row. Its slot comes after all others.
    std::size_t blank() const { return groups.size() * group_sites * block_size; }
    std::size_t memory_bytes() const { return bytes_of(groups, rows, partners, masks); }
  };

  explicit ClusterList(int threads);

  /// `buffer` is in cutoffs, and above zero. A pair that is excluded by a bond stays in the list
  /// with its smooth part alone, unless it could pass `smooth_end`. That is in cutoffs too, and
  /// zero for forces other than Coulomb's.
  void build(const PairSites &sites, const Clusters &clusters, double buffer, double smooth_end);

  /// The last shell that a row needs once its pairs can have come closer by so many cutoffs.
  std::uint8_t last_shell(float approach) const
  {
    return static_cast<std::uint8_t>(std::min(shell_of_.place(cutoff_ + approach), shells - 1.0F));
  }

  /// After build: the kinds that the sites of some groups may meet.
  Clusters::Kinds partner_kinds(const PairSites &sites, const Clusters &clusters,
                                const Range &groups) const;

  /// The bonds that are left to be summed apart.
  const std::vector<PairSites::Bond> &other_bonds() const { return other_bonds_; }

  /// Each thread has the same number, the largest first.
  const std::vector<Part> &parts() const { return parts_; }
  std::size_t memory_bytes() const;

 private:
  class Builder;

  /// The pairs of a cluster with the site in a slot. Bit i leaves out that of the cluster's site i,
  /// and bit 4 + i leaves it only its smooth part.
  struct Pairs {
    std::uint32_t slot, bits;
  };

  struct Scratch {
    GroupBoxes near;
    std::vector<std::uint32_t> nearer, found;
    std::vector<std::uint32_t> place_of;    ///< by group: in Part::groups
    std::vector<std::uint16_t> plain;       ///< by group: a bit for each site that needs no mask
    std::vector<Pairs> masked;
    std::vector<std::uint8_t> bonded;    ///< by slot: Pairs::bits, or zero between rows
    std::size_t memory_bytes() const
    {
      return bytes_of(near, nearer, found, place_of, plain, masked, bonded);
    }
  };

  void note_rules(const PairSites &sites);
  void find_near_groups(const PairSites &sites, const Clusters &clusters);
  void cut_into_parts();
  void sort_bonds(const PairSites &sites, const Clusters &clusters, double buffer,
                  double smooth_end);

  float cutoff_ = 1.0F, reach_ = 1.0F;    ///< in cutoffs, with the rounding of the clusters
  ShellScale shell_of_{};
  std::vector<Part> parts_;
  std::vector<Scratch> scratch_;    ///< by thread
  std::vector<Range> patches_;      ///< of own groups, which search the tree together
  std::vector<std::vector<std::uint32_t>> near_groups_;    ///< by patch
  /// By kind: the kinds that it may meet, and those that it may not always meet.
  std::vector<Clusters::Kinds> meets_, restricted_;
  std::vector<std::uint32_t> bonds_before_;    ///< by cluster
  std::vector<Pairs> bonds_;
  std::vector<PairSites::Bond> other_bonds_;
};

}    // namespace se1p

#endif
