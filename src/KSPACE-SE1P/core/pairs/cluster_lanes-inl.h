// SPDX-License-Identifier: GPL-2.0-or-later

// Between the blocks of clusters and vectors that hold one quantity each. Highway compiles this
// once for each instruction set.

#if defined(SE1P_CLUSTER_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_CLUSTER_LANES_INL_H
#undef SE1P_CLUSTER_LANES_INL_H
#else
#define SE1P_CLUSTER_LANES_INL_H
#endif

#include "core/pairs/pair_kernels.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The sites of a quad from `first` on, as many as there are lanes.
template <class Tag> class Lanes {
 public:
  using Real = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t count = hn::MaxLanes(Tag());

  HWY_INLINE Lanes(const std::uint32_t *quad, std::size_t first)
  {
    for (std::size_t n = 0; n < clusters; ++n) clusters_[n] = quad[first / cluster_sites + n];
    first_ = first % cluster_sites;
  }

  HWY_INLINE void load(const Real *blocks, Vector (&values)[4]) const
  {
    for (std::size_t n = 0; n < 4; ++n) values[n] = hn::Load(Tag(), blocks + place<1>(n));
    transpose<true>(values);
  }

  /// Each cluster has `Stride` blocks.
  template <std::size_t Stride> HWY_INLINE void add(Real *blocks, const Vector *quantities) const
  {
    Vector values[4] = {quantities[0], quantities[1], quantities[2], quantities[3]};
    transpose<false>(values);
    for (std::size_t n = 0; n < 4; ++n) {
      Real *sum = blocks + place<Stride>(n);
      hn::Store(hn::Add(hn::Load(Tag(), sum), values[n]), Tag(), sum);
    }
  }

  /// Adds to the first quantity alone, where each cluster has one block.
  HWY_INLINE void add_first(Real *blocks, Vector quantity) const
  {
    const hn::CappedTag<Real, HWY_MIN(count, cluster_sites)> part;
    HWY_ALIGN Real values[count];
    hn::Store(quantity, Tag(), values);
    for (std::size_t n = 0; n < clusters; ++n) {
      Real *sum = blocks + clusters_[n] * block_size + first_;
      hn::Store(hn::Add(hn::Load(part, sum), hn::Load(part, values + n * cluster_sites)), part,
                sum);
    }
  }

 private:
  static constexpr std::size_t clusters = (count + cluster_sites - 1) / cluster_sites;

  /// Of one of the four vectors that cover these sites in memory.
  template <std::size_t Stride> HWY_INLINE std::size_t place(std::size_t vector) const
  {
    constexpr std::size_t each = 4 / clusters;
    return clusters_[vector / each] * Stride * block_size +
        vector % each * clusters * cluster_sites + first_;
  }

  template <bool FromMemory> static HWY_INLINE void transpose([[maybe_unused]] Vector (&v)[4])
  {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (clusters == 2) {
      const Tag tag;
      const Vector a = v[0], b = v[FromMemory ? 2 : 1], c = v[FromMemory ? 1 : 2], d = v[3];
      v[0] = hn::ConcatLowerLower(tag, b, a);
      v[FromMemory ? 1 : 2] = hn::ConcatUpperUpper(tag, b, a);
      v[FromMemory ? 2 : 1] = hn::ConcatLowerLower(tag, d, c);
      v[3] = hn::ConcatUpperUpper(tag, d, c);
    }
#endif
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    if constexpr (clusters == 4) {
      // Highway 1.0 has no operation for the even and the odd quarters of two vectors.
      for (int round = 0; round < 2; ++round) {
        const Vector a = v[0], b = v[1], c = v[2], d = v[3];
        v[0] = Vector{_mm512_shuffle_f32x4(a.raw, b.raw, 0x88)};
        v[1] = Vector{_mm512_shuffle_f32x4(c.raw, d.raw, 0x88)};
        v[2] = Vector{_mm512_shuffle_f32x4(a.raw, b.raw, 0xdd)};
        v[3] = Vector{_mm512_shuffle_f32x4(c.raw, d.raw, 0xdd)};
      }
    }
#else
    static_assert(clusters <= 2);
#endif
  }

  std::size_t clusters_[clusters];
  std::size_t first_;
};

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
