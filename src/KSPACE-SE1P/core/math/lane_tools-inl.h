// SPDX-License-Identifier: GPL-2.0-or-later

// Loads and sums that several kernels share. Highway compiles this once for each instruction set.

#if defined(SE1P_LANE_TOOLS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_LANE_TOOLS_INL_H
#undef SE1P_LANE_TOOLS_INL_H
#else
#define SE1P_LANE_TOOLS_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A load that stays one instruction. GCC would repeat it for each use of the vector.
template <class Tag> HWY_INLINE auto load_once(Tag tag, const hn::TFromD<Tag> *from)
{
  auto vector = hn::LoadU(tag, from);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  __asm__("" : "+v"(vector.raw));
#endif
  return vector;
}

#if HWY_TARGET == HWY_SCALAR

template <class Tag>
HWY_INLINE void sum_four(Tag /*tag*/, const hn::Vec<Tag> (&vectors)[4], hn::TFromD<Tag> (&sums)[4])
{
  for (int n = 0; n < 4; ++n) sums[n] = hn::GetLane(vectors[n]);
}

#else

/// Stores the sum of a vector's blocks of 16 bytes.
template <class Tag> HWY_INLINE void sum_blocks(Tag tag, hn::Vec<Tag> vector, hn::TFromD<Tag> *sums)
{
  if constexpr (sizeof vector > 16) {
    const hn::Half<Tag> half;
    sum_blocks(half, hn::Add(hn::LowerHalf(half, vector), hn::UpperHalf(half, vector)), sums);
  } else {
    hn::StoreU(vector, tag, sums);
  }
}

/// The sum of the lanes of each vector, at little more than the cost of one.
template <class Tag>
HWY_INLINE void sum_four(Tag tag, const hn::Vec<Tag> (&vectors)[4], hn::TFromD<Tag> (&sums)[4])
{
  hn::Vec<Tag> pairs[2];
  for (std::size_t n = 0; n < 2; ++n)
    pairs[n] = hn::Add(hn::InterleaveLower(tag, vectors[2 * n], vectors[2 * n + 1]),
                       hn::InterleaveUpper(tag, vectors[2 * n], vectors[2 * n + 1]));
  if constexpr (sizeof sums[0] == sizeof(double)) {
    sum_blocks(tag, pairs[0], sums);
    sum_blocks(tag, pairs[1], sums + 2);
  } else {
    const hn::Repartition<std::uint64_t, Tag> wide;
    const auto first = hn::BitCast(wide, pairs[0]), second = hn::BitCast(wide, pairs[1]);
    sum_blocks(tag,
               hn::Add(hn::BitCast(tag, hn::InterleaveLower(wide, first, second)),
                       hn::BitCast(tag, hn::InterleaveUpper(wide, first, second))),
               sums);
  }
}

#endif

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
