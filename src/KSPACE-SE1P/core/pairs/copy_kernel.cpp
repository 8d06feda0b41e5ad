// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/pairs/copy_kernel.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/pairs/copy_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// The values of a site, as vectors for which the compiler picks the instructions.
using Doubles __attribute__((vector_size(32))) = double;
using Halves __attribute__((vector_size(32))) = std::uint32_t;
using Singles __attribute__((vector_size(16))) = float;
using Integers __attribute__((vector_size(16))) = std::uint32_t;

template <class To, class From> HWY_INLINE To bits_of(From value)
{
  To bits;
  hwy::CopyBytes<sizeof bits>(&value, &bits);
  return bits;
}

/// Stores a position that is in fixed-point steps, and the bits of a fourth value.
HWY_INLINE void store_single(const Doubles &steps, std::uint32_t fourth, float *block)
{
  // A large addend rounds a number to its own last bit: first to 2^32, and then to one.
  const Doubles rest = steps - ((steps + 0x1.8p84) - 0x1.8p84);
  const auto halves = reinterpret_cast<Halves>(rest + 0x1.8p52);
  constexpr int low = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : 1;
  const Integers values{halves[low], halves[2 + low], halves[4 + low], halves[6 + low]};
  std::memcpy(block, &values, sizeof values);
  std::memcpy(block + 3, &fourth, sizeof fourth);
}

/// The square of the longest move of a cluster, from the present coordinates of each site.
HWY_INLINE float longest_move(const Singles (&now)[cluster_sites],
                              const std::array<const float *, 3> &sorted, std::size_t first)
{
  Singles r2{};
  for (int axis = 0; axis < 3; ++axis) {
    Singles before;
    std::memcpy(&before, sorted[axis] + first, sizeof before);
    const Singles move = Singles{now[0][axis], now[1][axis], now[2][axis], now[3][axis]} - before;
    r2 += move * move;
  }
  r2 = r2 < 1.0F ? r2 : 1.0F;
  const Singles upper{r2[2], r2[3], r2[2], r2[3]};
  r2 = r2 > upper ? r2 : upper;
  return std::max(r2[0], r2[1]);
}

}    // namespace

float copy_sites_for_target(const ClusterJob &job, const Range &groups, const SiteCopies &copies)
{
  const auto [singles, doubles, moves] = copies;
  const Interaction &interaction = job.interaction;
  const double per_length = 1.0 / interaction.unit_length, per_cutoff = 1.0 / interaction.cutoff,
               per_charge = 1.0 / interaction.unit_charge;
  const double *positions = job.arrays.positions, *charges = job.arrays.charges;
  const int *types = job.arrays.types, *class_of = interaction.class_of.data(),
            *atoms = job.atoms.data();
  const bool of_charges = interaction.is_of_charges();
  const Clusters &clusters = job.clusters;
  const Doubles centre{clusters.centre[0], clusters.centre[1], clusters.centre[2], 0.0};
  const std::array<const float *, 3> sorted{clusters.coordinates[0].data(),
                                            clusters.coordinates[1].data(),
                                            clusters.coordinates[2].data()};

  const Range range{groups.begin * group_clusters, groups.end * group_clusters};
  for (std::size_t cluster = range.begin, end = range.end; cluster < end; ++cluster) {
    prefetch_atoms(positions, job.atoms, cluster);
    Singles now[cluster_sites];
#pragma GCC unroll 4
    for (std::size_t i = 0; i < cluster_sites; ++i) {
      const std::size_t slot = cluster * cluster_sites + i, atom = atoms[slot];
      const Doubles x{positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2], 0.0};
      now[i] = __builtin_convertvector((x - centre) * per_cutoff, Singles);
      if (singles)
        store_single(x * (per_length * fixed_point_steps),
                     of_charges
                         ? bits_of<std::uint32_t>(static_cast<float>(per_charge * charges[atom]))
                         : class_of[types[atom]],
                     singles + slot * block_size);
      if (!doubles) continue;
      Doubles values = x * per_length;
      values[3] = of_charges ? per_charge * charges[atom]
                             : bits_of<double>(std::int64_t{class_of[types[atom]]});
      std::memcpy(doubles + slot * block_size, &values, sizeof values);
    }
    if (moves) moves[cluster] = longest_move(now, sorted, cluster * cluster_sites);
  }
  if (!moves) return 0.0F;

  const hn::CappedTag<float, group_clusters> tag;
  auto longest = hn::Zero(tag);
  for (std::size_t cluster = range.begin; cluster < range.end; cluster += hn::Lanes(tag)) {
    const auto move = hn::Sqrt(hn::LoadU(tag, moves + cluster));
    hn::StoreU(move, tag, moves + cluster);
    longest = hn::Max(longest, move);
  }
  return hn::GetLane(hn::MaxOfLanes(tag, longest));
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(copy_sites_for_target);

float copy_sites(const ClusterJob &job, const Range &groups, const SiteCopies &copies)
{
  return HWY_DYNAMIC_DISPATCH(copy_sites_for_target)(job, groups, copies);
}

}    // namespace se1p
#endif
