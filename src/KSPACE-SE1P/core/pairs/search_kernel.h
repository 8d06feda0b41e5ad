// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SEARCH_KERNEL_H
#define SE1P_SEARCH_KERNEL_H

// The vector kernels that find the partners of a cluster. Lengths are in cutoffs. Every array that
// they write needs room for sixteen more values than it gets.

#include "core/pairs/clusters.h"

namespace se1p {

/// Some groups of sites and their boxes, in the layout of the kernels.
struct GroupBoxes {
  /// Takes those of the groups that pass the test.
  template <class Test>
  void take(const Clusters &clusters, const std::vector<std::uint32_t> &from, Test passes)
  {
    const std::size_t room = from.size() + group_sites;
    if (groups.size() < room) {
      groups.resize(room);
      for (std::vector<float> &values : corners) values.resize(room);
    }
    count = 0;
    for (const std::uint32_t group : from) {
      if (!passes(group)) continue;
      for (int axis = 0; axis < 3; ++axis) {
        corners[axis][count] = clusters.box_of_group(group).low[axis];
        corners[3 + axis][count] = clusters.box_of_group(group).high[axis];
      }
      groups[count++] = group;
    }
  }

  std::size_t memory_bytes() const { return bytes_of(groups) + 6 * bytes_of(corners[0]); }

  std::size_t count = 0;
  std::vector<std::uint32_t> groups;
  std::array<std::vector<float>, 6> corners;    ///< the low ones, and then the high ones
};

/// The shells are equal steps in the squared distance.
struct ShellScale {
  /// The whole part of this is the shell, unless it is negative.
  float place(float distance) const { return slope * distance * distance + at_zero; }

  float slope, at_zero;
};

struct PartnerSearch {
  const Clusters &clusters;
  const GroupBoxes &near;
  float reach;
  ShellScale shell_of;
  const std::uint16_t *wanted;      ///< by group: a bit for each site
  const std::uint32_t *place_of;    ///< by group: the number by which its slots count
  std::uint32_t *scratch;           ///< with a place for each of the near groups
};

/// Writes the slots of the wanted sites that are within the reach of one of `cluster`, each shifted
/// left by ClusterList::shell_bits and joined with its shell. Returns their number.
std::size_t find_partners(const PartnerSearch &search, std::size_t cluster, std::uint32_t *found);

/// Writes what was found to `partners`, as in a row of a ClusterList, and adds the number of those
/// up to each shell to its end. It overwrites what was found.
void sort_partners(std::uint32_t *found, std::size_t count, std::uint32_t *partners,
                   std::uint32_t *ends);

struct BinSearch {
  const Clusters *clusters;
  const GroupBoxes *near;
  float bins;     ///< in one cutoff
  float doubt;    ///< in bins: how far from an edge a pair must be

  // With a place for each site of the groups.
  std::int32_t *slots, *places;
  float *scratch;
};

/// Finds the later slots of the groups that may be within the last bin from `slot`, and returns
/// their number. The place of each is its bin, or -1 if it is near an edge.
std::size_t place_pairs(const BinSearch &search, std::size_t slot);

}    // namespace se1p

#endif
