// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/pairs/pair_kernels.h"

#include "core/pairs/cluster_list.h"
#include "core/pairs/pair_histogram.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/pairs/search_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

std::size_t find_partners_for_target(const Clusters &clusters, std::size_t cluster,
                                     const Candidates &candidates, std::uint32_t *found)
{
  const hn::CappedTag<float, group_sites> tag;
  const hn::RebindToUnsigned<decltype(tag)> words;
  using Vector = hn::Vec<decltype(tag)>;
  const std::size_t count = candidates.count;
  const std::uint32_t *others = candidates.clusters;
  float *least = candidates.scratch;
  const float *x = clusters.coordinates[0].data(), *y = clusters.coordinates[1].data(),
              *z = clusters.coordinates[2].data();

  // First the squared distance of each site from the cluster.
  Vector own[cluster_sites][3];
  for (std::size_t i = 0; i < cluster_sites; ++i)
    for (int axis = 0; axis < 3; ++axis)
      own[i][axis] = hn::Set(tag, clusters.coordinates[axis][cluster * cluster_sites + i]);
  for (std::size_t n = 0; n < count; n += group_clusters)
    for (std::size_t lane = 0; lane < group_sites; lane += hn::Lanes(tag)) {
      const std::size_t slot = others[n] * cluster_sites + lane;
      Vector r2[cluster_sites];
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        const Vector dx = hn::Sub(own[i][0], hn::Load(tag, x + slot)),
                     dy = hn::Sub(own[i][1], hn::Load(tag, y + slot)),
                     dz = hn::Sub(own[i][2], hn::Load(tag, z + slot));
        r2[i] = hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz)));
      }
      hn::Store(hn::Min(hn::Min(r2[0], r2[1]), hn::Min(r2[2], r2[3])), tag,
                least + n * cluster_sites + lane);
    }

  constexpr float last_shell = ClusterList::shells - 1;
  const Vector per_width = hn::Set(tag, last_shell / candidates.buffer);
  const Vector cutoff = hn::Set(tag, candidates.cutoff), one = hn::Set(tag, 1.0F);
  std::size_t kept = 0;
  for (std::size_t n = 0; n < count; n += hn::Lanes(tag)) {
    Vector a, b, c, d;
    hn::LoadInterleaved4(tag, least + n * cluster_sites, a, b, c, d);
    const Vector distance = hn::Sqrt(hn::Min(hn::Min(a, b), hn::Min(c, d)));
    const Vector shell = hn::ZeroIfNegative(hn::MulAdd(hn::Sub(distance, cutoff), per_width, one));
    const auto near =
        hn::And(hn::Lt(shell, hn::Set(tag, last_shell + 1.0F)), hn::FirstN(tag, count - n));
    const auto entry = hn::Or(hn::ShiftLeft<ClusterList::shell_bits>(hn::LoadU(words, others + n)),
                              hn::BitCast(words,
                                          hn::ConvertTo(hn::RebindToSigned<decltype(tag)>(),
                                                        hn::IfThenElseZero(near, shell))));
    hn::StoreU(hn::Compress(entry, hn::RebindMask(words, near)), words, found + kept);
    kept += hn::CountTrue(tag, near);
  }
  return kept;
}

std::size_t place_pairs_for_target(const BinSearch &search, std::size_t slot)
{
  const hn::CappedTag<float, group_sites> tag;
  const hn::RebindToSigned<decltype(tag)> whole;
  using Vector = hn::Vec<decltype(tag)>;
  const std::size_t lanes = hn::Lanes(tag);
  std::array<const float *, 3> x{};
  Vector own[3];
  for (int axis = 0; axis < 3; ++axis) {
    x[axis] = search.clusters->coordinates[axis].data();
    own[axis] = hn::Set(tag, x[axis][slot]);
  }
  const float reach = 1.0F + search.doubt / search.bins;
  const Vector reach2 = hn::Set(tag, reach * reach);
  std::int32_t *slots = search.slots, *places = search.places;
  float *squares = search.scratch;

  // The groups whose boxes are within reach wait among the places.
  std::size_t groups = 0;
  for (std::size_t n = 0; n < search.count; n += lanes) {
    Vector gap2 = hn::Zero(tag);
    for (int axis = 0; axis < 3; ++axis) {
      const Vector gap =
          hn::ZeroIfNegative(hn::Max(hn::Sub(hn::LoadU(tag, search.low[axis] + n), own[axis]),
                                     hn::Sub(own[axis], hn::LoadU(tag, search.high[axis] + n))));
      gap2 = hn::MulAdd(gap, gap, gap2);
    }
    const auto near =
        hn::RebindMask(whole, hn::And(hn::Lt(gap2, reach2), hn::FirstN(tag, search.count - n)));
    hn::StoreU(hn::Compress(hn::LoadU(whole, search.groups + n), near), whole, places + groups);
    groups += hn::CountTrue(whole, near);
  }

  const auto own_slot = hn::Set(whole, static_cast<std::int32_t>(slot)), steps = hn::Iota(whole, 0);
  std::size_t found = 0;
  for (std::size_t n = 0; n < groups; ++n)
    for (std::size_t lane = 0; lane < group_sites; lane += lanes) {
      const std::size_t first = places[n] * group_sites + lane;
      Vector r2 = hn::Zero(tag);
      for (int axis = 0; axis < 3; ++axis) {
        const Vector d = hn::Sub(own[axis], hn::Load(tag, x[axis] + first));
        r2 = hn::MulAdd(d, d, r2);
      }
      const auto others = hn::Add(steps, hn::Set(whole, static_cast<std::int32_t>(first)));
      const auto near =
          hn::And(hn::RebindMask(whole, hn::Lt(r2, reach2)), hn::Gt(others, own_slot));
      hn::StoreU(hn::Compress(others, near), whole, slots + found);
      hn::StoreU(hn::Compress(r2, hn::RebindMask(tag, near)), tag, squares + found);
      found += hn::CountTrue(whole, near);
    }

  const Vector bins = hn::Set(tag, search.bins), sure_width = hn::Set(tag, 0.5F - search.doubt);
  for (std::size_t n = 0; n < found; n += lanes) {
    const Vector place = hn::Mul(bins, hn::Sqrt(hn::LoadU(tag, squares + n))),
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
HWY_EXPORT(place_pairs_for_target);

std::size_t place_pairs(const BinSearch &search, std::size_t slot)
{
  return HWY_DYNAMIC_DISPATCH(place_pairs_for_target)(search, slot);
}

std::size_t find_partners(const Clusters &clusters, std::size_t cluster,
                          const Candidates &candidates, std::uint32_t *found)
{
  return HWY_DYNAMIC_DISPATCH(find_partners_for_target)(clusters, cluster, candidates, found);
}

}    // namespace se1p
#endif
