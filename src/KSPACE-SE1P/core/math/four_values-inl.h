// SPDX-License-Identifier: GPL-2.0-or-later

// Between items of four values that lie anywhere in memory, and four vectors that have an item in
// each lane. Loads and shuffles are far quicker than the instructions that gather and scatter.
// Highway compiles this once for each instruction set.

#if defined(SE1P_FOUR_VALUES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_FOUR_VALUES_INL_H
#undef SE1P_FOUR_VALUES_INL_H
#else
#define SE1P_FOUR_VALUES_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

template <std::size_t Stride = 1, class Tag, class Place>
HWY_INLINE void load_four(Tag tag, const hn::TFromD<Tag> *values, const Place *places,
                          hn::Vec<Tag> (&v)[4])
{
  for (int n = 0; n < 4; ++n) v[n] = hn::Set(tag, values[Stride * places[0] + n]);
}

template <std::size_t Count, std::size_t Stride, class Tag, class Place>
HWY_INLINE void add_four(Tag /*tag*/, const hn::Vec<Tag> *v, const Place *places,
                         hn::TFromD<Tag> *values)
{
  for (std::size_t n = 0; n < Count; ++n) values[Stride * places[0] + n] += hn::GetLane(v[n]);
}

#else

/// Fills each block of 16 bytes from the place of its first lane.
template <std::size_t Stride, class Tag, class Place>
HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, const hn::TFromD<Tag> *values, const Place *places)
{
  if constexpr (sizeof(hn::Vec<Tag>) <= 16) {
    return hn::Load(tag, values + Stride * places[0]);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_blocks<Stride>(half, values, places + hn::MaxLanes(half)),
                       load_blocks<Stride>(half, values, places));
  }
}

/// The reverse.
template <std::size_t Stride, class Tag, class Place>
HWY_INLINE void store_blocks(Tag tag, hn::Vec<Tag> v, const Place *places, hn::TFromD<Tag> *values)
{
  if constexpr (sizeof v <= 16) {
    hn::Store(v, tag, values + Stride * places[0]);
  } else {
    const hn::Half<Tag> half;
    store_blocks<Stride>(half, hn::LowerHalf(half, v), places, values);
    store_blocks<Stride>(half, hn::UpperHalf(half, v), places + hn::MaxLanes(half), values);
  }
}

/// Transposes each block of 16 bytes with those of the other vectors.
template <class Tag> HWY_INLINE void transpose_blocks(Tag tag, hn::Vec<Tag> (&v)[4])
{
  using Vector = hn::Vec<Tag>;
  const Vector low[2] = {hn::InterleaveLower(tag, v[0], v[1]),
                         hn::InterleaveLower(tag, v[2], v[3])},
               high[2] = {hn::InterleaveUpper(tag, v[0], v[1]),
                          hn::InterleaveUpper(tag, v[2], v[3])};
  if constexpr (sizeof(hn::TFromD<Tag>) == sizeof(double)) {
    v[0] = low[0];
    v[1] = high[0];
    v[2] = low[1];
    v[3] = high[1];
  } else {
    const hn::Repartition<double, Tag> wide;
    const auto pair_up = [&](const Vector(&from)[2], Vector *to) HWY_ATTR {
      const auto first = hn::BitCast(wide, from[0]), second = hn::BitCast(wide, from[1]);
      to[0] = hn::BitCast(tag, hn::InterleaveLower(wide, first, second));
      to[1] = hn::BitCast(tag, hn::InterleaveUpper(wide, first, second));
    };
    pair_up(low, v);
    pair_up(high, v + 2);
  }
}

/// The four values at `Stride` times each lane's place, which must be a multiple of four.
template <std::size_t Stride = 1, class Tag, class Place>
HWY_INLINE void load_four(Tag tag, const hn::TFromD<Tag> *values, const Place *places,
                          hn::Vec<Tag> (&v)[4])
{
  constexpr std::size_t in_block = 16 / sizeof *values;
  for (std::size_t n = 0; n < 4; ++n)
    v[n] = load_blocks<Stride>(tag, values + n / in_block * in_block, places + n % in_block);
  transpose_blocks(tag, v);
}

/// Adds `Count` vectors to the first of the four values at `Stride` times each lane's place. The
/// other values become meaningless, as do those at a place that several lanes have.
template <std::size_t Count, std::size_t Stride, class Tag, class Place>
HWY_INLINE void add_four(Tag tag, const hn::Vec<Tag> *v, const Place *places,
                         hn::TFromD<Tag> *values)
{
  constexpr std::size_t in_block = 16 / sizeof *values;
  hn::Vec<Tag> items[4];
  for (std::size_t n = 0; n < 4; ++n) items[n] = v[HWY_MIN(n, Count - 1)];
  transpose_blocks(tag, items);
  for (std::size_t n = 0; n < 4 && n / in_block * in_block < Count; ++n) {
    // A copy, which the stores cannot change.
    Place own[hn::MaxLanes(Tag())];
    for (std::size_t lane = 0; lane < hn::MaxLanes(tag); lane += in_block)
      own[lane] = places[lane + n % in_block];
    auto *first = values + n / in_block * in_block;
    store_blocks<Stride>(tag, hn::Add(items[n], load_blocks<Stride>(tag, first, own)), own, first);
  }
}

#endif

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
