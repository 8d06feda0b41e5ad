// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/clusters.h"

#include "core/parallel/threads.h"
#include "core/search/bounds.h"

#include <algorithm>
#include <cstring>
#include <limits>

namespace se1p {
namespace {

/// In cutoffs. Beyond it, coordinates do not fit the fixed-point numbers of the kernels.
constexpr double furthest_site = 1.0e10;

/// The larger half of a number of sites, in whole groups or else whole clusters.
std::size_t larger_half(std::size_t count)
{
  const std::size_t unit = count > group_sites ? group_sites : cluster_sites;
  return (round_up(count, unit) / unit + 1) / 2 * unit;
}

/// Sorts a few items by counting the lesser ones for each, in vectors and with no branch. The last
/// bits of the keys are lost.
template <std::size_t Most, class Item, class Key>
void sort_few(Item *items, std::size_t count, Key key)
{
  std::array<Item, Most> copies;
  std::array<std::int32_t, Most> keys, places{};
  keys.fill(std::numeric_limits<std::int32_t>::max());
  for (std::size_t n = 0; n < count; ++n) {
    copies[n] = items[n];
    const float value = key(items[n]);
    std::int32_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    // The bits of a negative number rise as it falls. The place makes equal keys differ.
    if (bits < 0) bits ^= std::numeric_limits<std::int32_t>::max();
    keys[n] = (bits & -static_cast<std::int32_t>(Most)) + static_cast<std::int32_t>(n);
  }
  for (std::size_t other = 0; other < count; ++other)
#pragma omp simd
    for (std::size_t n = 0; n < Most; ++n) places[n] += keys[other] < keys[n] ? 1 : 0;
  for (std::size_t n = 0; n < count; ++n) items[places[n]] = copies[n];
}

/// Puts the `half` items with the least keys first. It is std::nth_element with no branch on the
/// comparisons, which would be coin tosses. The keys are from `low` to `high`, and its pivots take
/// them to be spread evenly for as long as that works.
template <class Item, class Key>
void select(Item *items, std::size_t count, std::size_t half, Key key, float low, float high)
{
  const auto partition = [&](auto goes_first) {
    std::size_t first = 0;
    for (std::size_t n = 0; n < count; ++n) {
      const Item item = items[n];
      items[n] = items[first];
      items[first] = item;
      first += goes_first(key(item)) ? 1 : 0;
    }
    return first;
  };
  for (int round = 0; half > 0 && half < count; ++round) {
    if (count <= 8) return sort_few<8>(items, count, key);
    if (count <= 16) return sort_few<16>(items, count, key);
    if (count <= 32) return sort_few<32>(items, count, key);
    constexpr int even_rounds = 4;
    float pivot = 0.0F;
    if (round < even_rounds) {
      // A little toward the middle, so that the smaller part is likely to be the one that is left.
      const auto all = static_cast<float>(count), wanted = static_cast<float>(half);
      const float margin = 2.0F + 1.5F * std::sqrt(std::min(wanted, all - wanted));
      pivot = low + (high - low) / all * std::clamp(0.5F * all, wanted - margin, wanted + margin);
    } else {
      const float a = key(items[count / 4]), b = key(items[count / 2]),
                  c = key(items[3 * count / 4]);
      pivot = std::max(std::min(a, b), std::min(std::max(a, b), c));
    }
    std::size_t first = partition([pivot](float x) { return x < pivot; });
    if (first == 0) {
      first = partition([pivot](float x) { return x <= pivot; });
      if (first >= half) return;
    }
    if (first >= half) {
      count = first;
      high = pivot;
    } else {
      items += first;
      count -= first;
      half -= first;
      low = pivot;
    }
  }
}

}    // namespace

void Clusters::sort(const PairSites &sites, const double *positions, double cutoff, double buffer,
                    int threads)
{
  take_points(sites, positions, cutoff, buffer);
  site.clear();
  filled.clear();
  kinds.clear();
  nodes_.clear();
  group_boxes_.clear();
  for (Buffer<float> &values : coordinates) values.clear();
  slot_of.assign(sites.size(), no_slot);

  std::size_t part = cluster_sites;
  const auto add = [&](Point *points, std::size_t count) {
    while (count > 0) {
      const std::size_t first_group = groups();
      sort_points(points, count, part, threads);
      count = fill_slots(sites, points, count);
      add_tree(first_group, slots() / group_sites - first_group);
    }
  };
  // A wall that does not feel itself gets clusters of its own, which then need no masks.
  const auto add_apart = [&](Point *first, Point *last) {
    Point *wall = std::partition(first, last, [&](const Point &point) {
      return sites.rules[sites.kind[point.site] * (sites.kinds + 1)] != 0;
    });
    add(first, wall - first);
    if (wall == last) return;
    // So do two such that feel only each other.
    const std::uint8_t *with_wall = &sites.rules[sites.kind[wall->site] * sites.kinds];
    Point *rest = std::partition(
        wall, last, [&](const Point &point) { return with_wall[sites.kind[point.site]] == 0; });
    add(wall, rest - wall);
    add(rest, last - rest);
  };
  add_apart(points_.data(), points_.data() + sites.own);
  own_groups = groups();
  part = group_sites;
  add_apart(points_.data() + sites.own, points_.data() + points_.size());
}

void Clusters::take_points(const PairSites &sites, const double *positions, double cutoff,
                           double buffer)
{
  const auto position_of = [&](std::size_t n) {
    const double *x = positions + std::size_t{3} * sites.atom[n];
    if (!(std::abs(x[0]) + std::abs(x[1]) + std::abs(x[2]) < furthest_site * cutoff))
      throw Error("The position of an atom is not finite, or absurdly far away: the simulation is "
                  "unstable");
    return Vec3{x[0], x[1], x[2]};
  };
  Bounds own;
  for (std::size_t n = 0; n < sites.own; ++n) {
    const Vec3 x = position_of(n);
    own.add({x, x});
  }
  centre = own.centre();
  const double per_cutoff = 1.0 / cutoff, reach = 1.001 + buffer * per_cutoff;
  const Vec3 half{0.5 * per_cutoff * own.width(0), 0.5 * per_cutoff * own.width(1),
                  0.5 * per_cutoff * own.width(2)};
  points_.resize(sites.size());
  std::size_t kept = 0;
  double widest_gap2 = 0.0;
  for (std::size_t n = 0; n < sites.size(); ++n) {
    const Vec3 x = position_of(n);
    double gap2 = 0.0;
    for (int axis = 0; axis < 3; ++axis) {
      const double offset = (x[axis] - centre[axis]) * per_cutoff;
      points_[kept].x[axis] = static_cast<float>(offset);
      gap2 += square(std::max(std::abs(offset) - half[axis], 0.0));
    }
    points_[kept].site = n;
    const bool is_near = gap2 <= square(reach);
    kept += is_near ? 1 : 0;
    widest_gap2 = std::max(widest_gap2, is_near ? gap2 : 0.0);
  }
  points_.resize(kept);
  rounding = 4.0e-6 + 4.0e-7 * (half[0] + half[1] + half[2] + 2.0 * std::sqrt(widest_gap2));
}

Clusters::Box Clusters::box_of(const Point *points, std::size_t count)
{
  // A point fills a vector, whose last lane is not used.
  using Vector __attribute__((vector_size(sizeof(Point)))) = float;
  Vector low, x;
  std::memcpy(&low, points, sizeof low);
  Vector high = low;
  for (std::size_t n = 1; n < count; ++n) {
    std::memcpy(&x, points + n, sizeof x);
    low = low < x ? low : x;
    high = high > x ? high : x;
  }
  return {{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

/// Returns the size of the first half.
std::size_t Clusters::halve(Point *points, std::size_t count)
{
  const Box box = box_of(points, count);
  int axis = 0;
  for (const int other : {1, 2})
    if (box.high[other] - box.low[other] > box.high[axis] - box.low[axis]) axis = other;
  const std::size_t half = larger_half(count);
  select(
      points, count, half, [axis](const Point &point) { return point.x[axis]; }, box.low[axis],
      box.high[axis]);
  return half;
}

void Clusters::sort_points(Point *points, std::size_t count, std::size_t part)
{
  if (count <= part) return;
  const std::size_t half = halve(points, count);
  sort_points(points, half, part);
  sort_points(points + half, count - half, part);
}

void Clusters::sort_points(Point *points, std::size_t count, std::size_t part, int threads)
{
  std::vector<Range> parts{{0, count}};
  for (int ways = 1; ways < threads && parts.back().size() > 4 * group_sites; ways *= 2) {
    std::vector<Range> halves(2 * parts.size());
    parallel_for(ways, parts.size(), [&](std::size_t n) {
      const std::size_t middle = parts[n].begin + halve(points + parts[n].begin, parts[n].size());
      halves[2 * n] = {parts[n].begin, middle};
      halves[2 * n + 1] = {middle, parts[n].end};
    });
    parts = halves;
  }
  parallel_for(threads, parts.size(),
               [&](std::size_t n) { sort_points(points + parts[n].begin, parts[n].size(), part); });
}

/// Makes a cluster of each four points. Those that are too far from theirs go to the front of the
/// points, to be sorted again; returns their number.
std::size_t Clusters::fill_slots(const PairSites &sites, Point *points, std::size_t count)
{
  std::size_t left = 0, slot = slots();
  site.resize(slot + round_up(count, group_sites));
  for (Buffer<float> &values : coordinates) values.resize(slots());
  const auto put = [&](const Point &point) {
    for (int axis = 0; axis < 3; ++axis) coordinates[axis][slot] = point.x[axis];
    site[slot++] = point.site;
  };

  Point first{};
  for (std::size_t start = 0; slot < slots(); start += cluster_sites) {
    if (start < count) first = points[start];
    Kinds present = 0;
    std::size_t taken = 0;
    for (std::size_t n = start; n < std::min(start + cluster_sites, count); ++n) {
      const Point point = points[n];
      if (square(point.x[0] - first.x[0]) + square(point.x[1] - first.x[1]) +
              square(point.x[2] - first.x[2]) >
          square(widest)) {
        points[left++] = point;
        continue;
      }
      present |= bit_of(sites.kind[point.site]);
      slot_of[point.site] = slot;
      put(point);
      ++taken;
    }
    filled.push_back(taken);
    kinds.push_back(present);
    for (; taken < cluster_sites; ++taken) put(first);
  }
  return left;
}

void Clusters::add_tree(std::size_t first_group, std::size_t groups)
{
  const std::size_t place = nodes_.size();
  nodes_.emplace_back();
  Node node{};
  if (groups == 1) {
    for (int axis = 0; axis < 3; ++axis) {
      const float *x = &coordinates[axis][first_group * group_sites];
      node.box.low[axis] = node.box.high[axis] = x[0];
      for (std::size_t n = 1; n < group_sites; ++n) {
        node.box.low[axis] = std::min(node.box.low[axis], x[n]);
        node.box.high[axis] = std::max(node.box.high[axis], x[n]);
      }
    }
    for (std::size_t n = 0; n < group_clusters; ++n)
      node.kinds |= kinds[first_group * group_clusters + n];
    group_boxes_.push_back(node.box);
  } else {
    const std::size_t half = larger_half(groups * group_sites) / group_sites;
    add_tree(first_group, half);
    add_tree(first_group + half, groups - half);
    const Node &a = nodes_[place + 1], &b = nodes_[a.next];
    node.box = a.box;
    node.box.add(b.box);
    node.kinds = a.kinds | b.kinds;
  }
  node.last_group = first_group + groups - 1;
  node.next = nodes_.size();
  nodes_[place] = node;
}

void Clusters::find_patches(std::size_t most_groups, std::vector<Range> &patches) const
{
  patches.clear();
  for (std::size_t place = 0, first = 0; first < own_groups;) {
    const Node &node = nodes_[place++];
    if (node.last_group >= first + most_groups) continue;
    patches.push_back({first, node.last_group + std::size_t{1}});
    first = patches.back().end;
    place = node.next;
  }
}

void Clusters::near_groups(const Range &patch, float reach, Kinds wanted,
                           std::vector<std::uint32_t> &found) const
{
  Box own = group_boxes_[patch.begin];
  for (std::size_t group = patch.begin + 1; group < patch.end; ++group)
    own.add(group_boxes_[group]);
  for (std::size_t place = 0; place < nodes_.size();) {
    const Node &node = nodes_[place];
    float gap2 = 0.0F;
    for (int axis = 0; axis < 3; ++axis) {
      const float gap = std::max(own.low[axis], node.box.low[axis]) -
          std::min(own.high[axis], node.box.high[axis]);
      gap2 += gap * (gap + std::abs(gap));    // twice the square of a positive gap, with no branch
    }
    if (gap2 > 2.0F * reach * reach || node.last_group < patch.begin ||
        (node.kinds & wanted) == 0) {
      place = node.next;
      continue;
    }
    if (++place == node.next) found.push_back(node.last_group);
  }
}

std::size_t Clusters::memory_bytes() const
{
  return bytes_of(site, filled, kinds, slot_of, coordinates[0], coordinates[1], coordinates[2],
                  points_, nodes_, group_boxes_);
}

}    // namespace se1p
