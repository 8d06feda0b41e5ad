// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/pairs/search_kernel.h"

#include "core/pairs/cluster_list.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/pairs/search_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include "core/math/lane_tools-inl.h"

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace {

using Floats = hn::CappedTag<float, group_sites>;
using Words = hn::RebindToUnsigned<Floats>;

/// Appends the lanes that have a bit. It may overwrite as many places as a vector has.
template <class Tag>
HWY_INLINE void append(Tag tag, hn::Vec<Tag> values, unsigned bits, hn::TFromD<Tag> *&end)
{
  if constexpr (hn::MaxLanes(Tag()) == 4 || hn::MaxLanes(Tag()) == 8) {
    // Highway 1.0 has such a table too, but GCC copies that to the stack for each vector.
    static constexpr auto chosen_lanes = [] {
      std::array<std::array<std::uint8_t, 8>, 256> table{};
      for (std::size_t set = 0; set < table.size(); ++set)
        for (std::uint8_t lane = 0, count = 0; lane < 8; ++lane)
          if ((set >> lane & 1U) != 0) table[set][count++] = lane;
      return table;
    }();
    const auto lanes =
        hn::PromoteTo(hn::RebindToSigned<Tag>(),
                      hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), chosen_lanes[bits].data()));
    hn::StoreU(hn::TableLookupLanes(values, hn::IndicesFromVec(tag, lanes)), tag, end);
  } else {
    hn::StoreU(hn::Compress(values, lanes_of(tag, bits)), tag, end);
  }
  end += hwy::PopCount(bits);
}

/// The bits of so many lanes, or of the most that a vector has.
HWY_INLINE unsigned first_lanes(std::size_t count)
{
  return (1U << std::min(count, group_sites)) - 1;
}

/// Writes the groups whose boxes are within the reach of this one, and returns their number.
HWY_INLINE std::size_t groups_near(const GroupBoxes &boxes, const Clusters::Box &box, float reach,
                                   std::uint32_t *found)
{
  const Floats tag;
  std::uint32_t *end = found;
  for (std::size_t n = 0, count = boxes.count; n < count; n += hn::Lanes(tag)) {
    auto gap2 = hn::Zero(tag);
    for (int axis = 0; axis < 3; ++axis) {
      const auto above =
                     hn::Sub(hn::LoadU(tag, &boxes.corners[axis][n]), hn::Set(tag, box.high[axis])),
                 below = hn::Sub(hn::Set(tag, box.low[axis]),
                                 hn::LoadU(tag, &boxes.corners[3 + axis][n])),
                 gap = hn::Max(hn::Max(above, below), hn::Zero(tag));
      gap2 = hn::MulAdd(gap, gap, gap2);
    }
    append(Words(), hn::LoadU(Words(), &boxes.groups[n]),
           bits_of(tag, hn::Lt(gap2, hn::Set(tag, reach * reach))) & first_lanes(count - n), end);
  }
  return end - found;
}

}    // namespace

// With p from the cluster's first site to a partner, and s to another of its sites, the squared
// distance of those two is p^2 + (s^2 - 2 s.p).
std::size_t find_partners_for_target(const PartnerSearch &search, std::size_t cluster,
                                     std::uint32_t *found)
{
  const Floats tag;
  const Words words;
  using Vector = hn::Vec<Floats>;
  std::array<const float *, 3> x{};
  Clusters::Box box{};
  Vector origin[3], slopes[cluster_sites][3], squares[cluster_sites];
  for (Vector &sum : squares) sum = hn::Zero(tag);
  for (int axis = 0; axis < 3; ++axis) {
    x[axis] = search.clusters.coordinates[axis].data();
    const float *own = x[axis] + cluster * cluster_sites;
    box.low[axis] = std::min(std::min(own[0], own[1]), std::min(own[2], own[3]));
    box.high[axis] = std::max(std::max(own[0], own[1]), std::max(own[2], own[3]));
    origin[axis] = hn::Set(tag, own[0]);
    for (std::size_t i = 1; i < cluster_sites; ++i) {
      const Vector s = hn::Sub(hn::Set(tag, own[i]), origin[axis]);
      slopes[i][axis] = hn::Mul(s, hn::Set(tag, -2.0F));
      squares[i] = hn::MulAdd(s, s, squares[i]);
    }
  }

  const std::uint32_t *groups = search.scratch, *place_of = search.place_of;
  const std::uint16_t *wanted = search.wanted;
  const std::size_t count = groups_near(search.near, box, search.reach, search.scratch);
  const Vector slope = hn::Set(tag, search.shell_of.slope),
               at_zero = hn::Set(tag, search.shell_of.at_zero);
  std::uint32_t *end = found;
  for (std::size_t n = 0; n < count; ++n) {
    const std::size_t group = groups[n];
    const unsigned bits = wanted[group];
    const auto first_entry = hn::Set(words, place_of[group] * group_sites * ClusterList::shells);
    for (std::size_t lane = 0; lane < group_sites; lane += hn::Lanes(tag)) {
      Vector p[3], least = hn::Zero(tag);
      for (int axis = 0; axis < 3; ++axis)
        p[axis] = hn::Sub(hn::Load(tag, x[axis] + group * group_sites + lane), origin[axis]);
      for (std::size_t i = 1; i < cluster_sites; ++i) {
        Vector excess = squares[i];
        for (int axis = 0; axis < 3; ++axis) excess = hn::MulAdd(slopes[i][axis], p[axis], excess);
        least = hn::Min(least, excess);
      }
      const Vector p2 = hn::MulAdd(p[0], p[0], hn::MulAdd(p[1], p[1], hn::Mul(p[2], p[2])));
      const Vector shell = hn::Max(hn::MulAdd(hn::Add(p2, least), slope, at_zero), hn::Zero(tag));
      const auto entries =
          hn::Add(first_entry, hn::ShiftLeft<ClusterList::shell_bits>(hn::Iota(words, lane)));
      const unsigned near =
          bits_of(tag, hn::Lt(shell, all(tag, ClusterList::shells))) & bits >> lane;
      const auto whole = hn::BitCast(words, hn::ConvertTo(hn::RebindToSigned<Floats>(), shell));
      append(words, hn::Or(entries, whole), near, end);
    }
  }
  return end - found;
}

// A counting sort. Most partners are in shell 0, so that is split off first.
void sort_partners_for_target(std::uint32_t *found, std::size_t count, std::uint32_t *partners,
                              std::uint32_t *ends)
{
  constexpr std::uint32_t shells = ClusterList::shells, per_slot = shells / ClusterList::block_size;
  static_assert(per_slot == 4);
  const Words words;
  std::uint32_t *inner = partners, *outer = found;
  for (std::size_t n = 0; n < count; n += hn::Lanes(words)) {
    const auto entries = hn::LoadU(words, found + n);
    const auto is_inner = hn::Eq(hn::And(entries, hn::Set(words, shells - 1)), hn::Zero(words));
    const unsigned all_found = first_lanes(std::min(count - n, hn::Lanes(words))),
                   within = bits_of(words, is_inner) & all_found;
    append(words, hn::ShiftRight<2>(entries), within, inner);
    append(words, entries, all_found ^ within, outer);
  }

  std::array<std::uint32_t, shells> next{};
  for (const std::uint32_t *entry = found; entry != outer; ++entry) ++next[*entry % shells];
  auto end = static_cast<std::uint32_t>(inner - partners);
  for (std::size_t shell = 0; shell < shells; ++shell) {
    end += std::exchange(next[shell], end);
    ends[shell] += end;
  }
  for (const std::uint32_t *entry = found; entry != outer; ++entry) {
    const std::uint32_t value = *entry;
    partners[next[value % shells]++] = value / shells * ClusterList::block_size;
  }
}

std::size_t place_pairs_for_target(const BinSearch &search, std::size_t slot)
{
  const Floats tag;
  const hn::RebindToSigned<Floats> whole;
  using Vector = hn::Vec<Floats>;
  const std::size_t lanes = hn::Lanes(tag);
  std::array<const float *, 3> x{};
  Vector own[3];
  Clusters::Box box{};
  for (int axis = 0; axis < 3; ++axis) {
    x[axis] = search.clusters->coordinates[axis].data();
    box.low[axis] = box.high[axis] = x[axis][slot];
    own[axis] = hn::Set(tag, x[axis][slot]);
  }
  const float reach = 1.0F + search.doubt / search.bins;
  const Vector reach2 = hn::Set(tag, reach * reach);
  std::int32_t *slots = search.slots, *places = search.places;
  float *squares = search.scratch;

  // The groups whose boxes are within reach wait among the places.
  const std::size_t groups =
      groups_near(*search.near, box, reach, reinterpret_cast<std::uint32_t *>(places));

  const auto own_slot = hn::Set(whole, static_cast<std::int32_t>(slot)), steps = hn::Iota(whole, 0);
  for (std::size_t n = 0; n < groups; ++n)
    for (std::size_t lane = 0; lane < group_sites; lane += lanes) {
      const std::size_t first = places[n] * group_sites + lane;
      Vector r2 = hn::Zero(tag);
      for (int axis = 0; axis < 3; ++axis) {
        const Vector d = hn::Sub(own[axis], hn::Load(tag, x[axis] + first));
        r2 = hn::MulAdd(d, d, r2);
      }
      const auto others = hn::Add(steps, hn::Set(whole, static_cast<std::int32_t>(first)));
      const unsigned near =
          bits_of(tag, hn::Lt(r2, reach2)) & bits_of(whole, hn::Gt(others, own_slot));
      append(whole, others, near, slots);
      append(tag, r2, near, squares);
    }

  const std::size_t found = slots - search.slots;
  const Vector bins = hn::Set(tag, search.bins), sure_width = hn::Set(tag, 0.5F - search.doubt);
  for (std::size_t n = 0; n < found; n += lanes) {
    const Vector place = hn::Mul(bins, hn::Sqrt(hn::LoadU(tag, search.scratch + n))),
                 bin = hn::Floor(place);
    const Vector from_middle = hn::Abs(hn::Sub(hn::Sub(place, bin), hn::Set(tag, 0.5F)));
    const auto is_sure = hn::And(hn::Lt(place, bins), hn::Lt(from_middle, sure_width));
    hn::StoreU(hn::ConvertTo(whole, hn::IfThenElse(is_sure, bin, hn::Set(tag, -1.0F))), whole,
               places + n);
  }
  return found;
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(find_partners_for_target);
HWY_EXPORT(sort_partners_for_target);
HWY_EXPORT(place_pairs_for_target);

std::size_t place_pairs(const BinSearch &search, std::size_t slot)
{
  return HWY_DYNAMIC_DISPATCH(place_pairs_for_target)(search, slot);
}

std::size_t find_partners(const PartnerSearch &search, std::size_t cluster, std::uint32_t *found)
{
  return HWY_DYNAMIC_DISPATCH(find_partners_for_target)(search, cluster, found);
}

void sort_partners(std::uint32_t *found, std::size_t count, std::uint32_t *partners,
                   std::uint32_t *ends)
{
  HWY_DYNAMIC_DISPATCH(sort_partners_for_target)(found, count, partners, ends);
}

}    // namespace se1p
#endif
