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

std::array<std::size_t, 2> place_pairs_for_target(const BinSearch &search, std::size_t slot,
                                                  const std::uint32_t *groups, std::size_t count,
                                                  std::int32_t *placed, std::int32_t *doubtful)
{
  const hn::CappedTag<float, group_sites> tag;
  const hn::RebindToSigned<decltype(tag)> whole;
  const std::array<Buffer<float>, 3> &coordinates = search.clusters->coordinates;
  const float *x = coordinates[0].data(), *y = coordinates[1].data(), *z = coordinates[2].data();
  const auto own_x = hn::Set(tag, x[slot]), own_y = hn::Set(tag, y[slot]),
             own_z = hn::Set(tag, z[slot]);
  const auto bins = hn::Set(tag, search.bins), end = hn::Set(tag, search.bins + search.doubt);
  const auto half = hn::Set(tag, 0.5F), sure_width = hn::Set(tag, 0.5F - search.doubt);
  const auto own_slot = hn::Set(whole, static_cast<std::int32_t>(slot));
  const std::int32_t *columns = search.columns;

  std::size_t sure_count = 0, doubtful_count = 0;
  for (std::size_t n = 0; n < count; ++n)
    for (std::size_t first = groups[n] * group_sites; first < (groups[n] + 1) * group_sites;
         first += hn::Lanes(tag)) {
      const auto dx = hn::Sub(own_x, hn::Load(tag, x + first)),
                 dy = hn::Sub(own_y, hn::Load(tag, y + first)),
                 dz = hn::Sub(own_z, hn::Load(tag, z + first));
      const auto place =
          hn::Mul(bins, hn::Sqrt(hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz)))));
      const auto column = hn::Load(whole, columns + first);
      const auto slots = hn::Iota(whole, static_cast<std::int32_t>(first));
      const auto counts =
          hn::And(hn::RebindMask(whole, hn::Lt(place, end)),
                  hn::AndNot(hn::Lt(column, hn::Zero(whole)), hn::Gt(slots, own_slot)));
      const auto bin = hn::Floor(place);
      const auto is_sure =
          hn::RebindMask(whole,
                         hn::And(hn::Lt(place, bins),
                                 hn::Lt(hn::Abs(hn::Sub(hn::Sub(place, bin), half)), sure_width)));

      const auto sure = hn::And(counts, is_sure), near_edge = hn::AndNot(is_sure, counts);
      hn::StoreU(hn::Compress(hn::Add(column, hn::ConvertTo(whole, hn::Min(bin, bins))), sure),
                 whole, placed + sure_count);
      sure_count += hn::CountTrue(whole, sure);
      if (HWY_LIKELY(hn::AllFalse(whole, near_edge))) continue;
      hn::StoreU(hn::Compress(slots, near_edge), whole, doubtful + doubtful_count);
      doubtful_count += hn::CountTrue(whole, near_edge);
    }
  return {sure_count, doubtful_count};
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(find_partners_for_target);
HWY_EXPORT(place_pairs_for_target);

std::array<std::size_t, 2> place_pairs(const BinSearch &search, std::size_t slot,
                                       const std::uint32_t *groups, std::size_t count,
                                       std::int32_t *placed, std::int32_t *doubtful)
{
  return HWY_DYNAMIC_DISPATCH(place_pairs_for_target)(search, slot, groups, count, placed,
                                                      doubtful);
}

std::size_t find_partners(const Clusters &clusters, std::size_t cluster,
                          const Candidates &candidates, std::uint32_t *found)
{
  return HWY_DYNAMIC_DISPATCH(find_partners_for_target)(clusters, cluster, candidates, found);
}

}    // namespace se1p
#endif
