// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CLUSTERS_H
#define SE1P_CLUSTERS_H

#include "core/math/numerics.h"
#include "core/pairs/pair_sites.h"
#include "core/parallel/ranges.h"
#include "core/types.h"

#include <algorithm>

namespace se1p {

constexpr std::size_t cluster_sites = 4;
constexpr std::size_t group_clusters = 4;
constexpr std::size_t group_sites = group_clusters * cluster_sites;

/// The sites in slots, of which each four are a compact cluster and each sixteen a group. They are
/// sorted by halving along the widest axis, which suits any shape and spends nothing on vacuum.
/// The groups of the rank's own sites come before those of the ghosts, whose clusters need not be
/// compact and are not.
class Clusters {
 public:
  /// A set of kinds, in which several may share a bit.
  using Kinds = std::uint64_t;
  static Kinds bit_of(std::size_t kind) { return Kinds{1} << (kind % 64); }

  /// No site is further than this many cutoffs from the first of its cluster.
  static constexpr double widest = 2.5;

  /// Ghosts get no slot if they are beyond the cutoff and the buffer from all own sites' box.
  /// Throws Error, on this rank alone, for a position that is not finite.
  void sort(const PairSites &sites, const double *positions, double cutoff, double buffer,
            int threads);

  struct Box {
    std::array<float, 3> low, high;

    void add(const Box &other)
    {
      for (int axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], other.low[axis]);
        high[axis] = std::max(high[axis], other.high[axis]);
      }
    }
  };
  const Box &box_of_group(std::size_t group) const { return group_boxes_[group]; }

  std::size_t groups() const { return group_boxes_.size(); }
  std::size_t size() const { return kinds.size(); }
  std::size_t slots() const { return site.size(); }

  /// Cuts the own groups into compact patches of at most so many.
  void find_patches(std::size_t most_groups, std::vector<Range> &patches) const;
  /// Appends the groups from the first of a `patch` on that may have a site of these kinds within
  /// `reach` of it.
  void near_groups(const Range &patch, float reach, Kinds wanted,
                   std::vector<std::uint32_t> &found) const;

  /// Calls visit(a, b) once for each pair of sites that may be within `reach` cutoffs, and whose
  /// earlier site is in `group`. It may skip partners of other kinds. `near` is scratch space.
  template <class Visit>
  void for_pairs(std::size_t group, float reach, Kinds wanted, std::vector<std::uint32_t> &near,
                 Visit visit) const;

  std::size_t memory_bytes() const;

  std::size_t own_groups = 0;
  /// By slot. An empty one repeats a site, and is never the first of a cluster that has any.
  std::vector<std::uint32_t> site;
  std::vector<std::uint8_t> filled;      ///< by cluster: the number of its sites
  std::vector<Kinds> kinds;              ///< by cluster
  std::vector<std::uint32_t> slot_of;    ///< by site
  static constexpr std::uint32_t no_slot = ~std::uint32_t{0};

  /// By slot: the positions from `centre` in cutoffs. Their distances are good to `rounding`.
  std::array<Buffer<float>, 3> coordinates;
  Vec3 centre{};
  double rounding = 0.0;

 private:
  struct Point {
    std::array<float, 3> x;
    std::uint32_t site;
  };

  /// Of trees over the groups, each stored root first.
  struct Node {
    Box box;
    Kinds kinds;
    std::uint32_t last_group;
    std::uint32_t next;    ///< the node after all those below this one
  };

  void take_points(const PairSites &sites, const double *positions, double cutoff, double buffer);
  static Box box_of(const Point *points, std::size_t count);
  static std::size_t halve(Point *points, std::size_t count);
  /// Down to parts of so many points.
  static void sort_points(Point *points, std::size_t count, std::size_t part);
  static void sort_points(Point *points, std::size_t count, std::size_t part, int threads);
  std::size_t fill_slots(const PairSites &sites, Point *points, std::size_t count);
  void add_tree(std::size_t first_group, std::size_t groups);

  std::vector<Point> points_;
  std::vector<Node> nodes_;
  std::vector<Box> group_boxes_;
};

template <class Visit>
void Clusters::for_pairs(std::size_t group, float reach, Kinds wanted,
                         std::vector<std::uint32_t> &near, Visit visit) const
{
  const auto is_filled = [this](std::size_t slot) {
    return slot % cluster_sites < filled[slot / cluster_sites];
  };
  static constexpr auto bits = [] {
    std::array<unsigned, group_sites> all{};
    for (std::size_t k = 0; k < group_sites; ++k) all[k] = 1U << k;
    return all;
  }();
  const float *x = coordinates[0].data(), *y = coordinates[1].data(), *z = coordinates[2].data();
  near.clear();
  near_groups({group, group + 1}, reach, wanted, near);
  for (std::size_t slot = group * group_sites; slot < (group + 1) * group_sites; ++slot)
    for (std::size_t n = 0; n < near.size() && is_filled(slot); ++n) {
      // The near ones are picked with no branch, which would be a coin toss.
      const std::size_t first = near[n] * group_sites;
      unsigned within = 0;
#pragma omp simd reduction(| : within)
      for (std::size_t k = 0; k < group_sites; ++k) {
        const float dx = x[first + k] - x[slot], dy = y[first + k] - y[slot],
                    dz = z[first + k] - z[slot];
        within |= bits[k] & (dx * dx + dy * dy + dz * dz <= reach * reach ? ~0U : 0U);
      }
      for (; within != 0; within &= within - 1)
        if (const std::size_t other = first + __builtin_ctz(within);
            other > slot && is_filled(other))
          visit(site[slot], site[other]);
    }
}

}    // namespace se1p

#endif
