// SPDX-License-Identifier: GPL-2.0-or-later

// Loads, sums and elementary functions for the kernels. The functions are good to a few roundings,
// and lack the range checks of a library's. Highway compiles this once for each instruction set.

#if defined(SE1P_LANE_TOOLS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_LANE_TOOLS_INL_H
#undef SE1P_LANE_TOOLS_INL_H
#else
#define SE1P_LANE_TOOLS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <limits>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Keeps the compiler from merging the operation that made a vector into those that use it.
template <class Vector> HWY_INLINE Vector unfused(Vector vector)
{
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  __asm__("" : "+v"(vector.raw));
#endif
  return vector;
}

/// A load that stays one instruction. GCC would repeat it for each use of the vector.
template <class Tag> HWY_INLINE auto load_once(Tag tag, const hn::TFromD<Tag> *from)
{
  return unfused(hn::LoadU(tag, from));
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

template <class Tag> HWY_INLINE hn::Vec<Tag> all(Tag tag, double value)
{
  return hn::Set(tag, static_cast<hn::TFromD<Tag>>(value));
}

/// The lanes that have a bit, of up to sixteen.
template <class Tag> HWY_INLINE hn::Mask<Tag> lanes_of(Tag tag, unsigned bits)
{
  const std::uint8_t bytes[8] = {static_cast<std::uint8_t>(bits),
                                 static_cast<std::uint8_t>(bits >> 8U)};
  return hn::LoadMaskBits(tag, bytes);
}

/// The reverse.
template <class Tag> HWY_INLINE unsigned bits_of(Tag tag, hn::Mask<Tag> lanes)
{
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(tag, lanes, bytes);
  return bytes[0] | unsigned{bytes[1]} << 8U;
}

/// Whether the processor's estimate of 1 / sqrt(x) is used, which has twelve bits at least.
template <class Tag>
constexpr bool estimates_roots = HWY_ARCH_X86 &&HWY_TARGET != HWY_EMU128 &&hn::MaxLanes(Tag()) >= 4;

/// 1 / sqrt(x).
template <class Tag> HWY_INLINE hn::Vec<Tag> inverse_root(Tag tag, hn::Vec<Tag> x)
{
  const auto one = all(tag, 1.0);
  if constexpr (!estimates_roots<Tag>) {
    return hn::Div(one, hn::Sqrt(x));
  } else if constexpr (sizeof(hn::TFromD<Tag>) == sizeof(float)) {
    const auto y = hn::ApproximateReciprocalSqrt(x);
    return hn::MulAdd(hn::Mul(y, all(tag, 0.5)), hn::NegMulAdd(hn::Mul(x, y), y, one), y);
  } else {
    // From twelve bits, by the series of (1 - e)^(-1/2).
    const auto y = hn::PromoteTo(
        tag, hn::ApproximateReciprocalSqrt(hn::DemoteTo(hn::Rebind<float, Tag>(), x)));
    const auto e = hn::NegMulAdd(hn::Mul(x, y), y, one);
    auto series = hn::MulAdd(e, all(tag, 35.0 / 128.0), all(tag, 5.0 / 16.0));
    series = hn::MulAdd(hn::MulAdd(series, e, all(tag, 3.0 / 8.0)), e, all(tag, 0.5));
    return hn::MulAdd(hn::Mul(y, e), series, y);
  }
}

/// 1 / x. Up to 32 bytes, a division is quick enough to hide behind other operations.
template <class Tag> HWY_INLINE hn::Vec<Tag> inverse(Tag tag, hn::Vec<Tag> x)
{
  if constexpr (sizeof x <= 32) {
    return hn::Div(all(tag, 1.0), x);
  } else if constexpr (sizeof(hn::TFromD<Tag>) == sizeof(float)) {
    const auto y = hn::ApproximateReciprocal(x);
    return hn::MulAdd(y, hn::NegMulAdd(x, y, all(tag, 1.0)), y);
  } else {
    const auto root = inverse_root(tag, x);
    return hn::Mul(root, root);
  }
}

/// exp(-x), where that is a normal number.
template <class Tag> HWY_INLINE hn::Vec<Tag> decay(Tag tag, hn::Vec<Tag> x)
{
  using Real = hn::TFromD<Tag>;
  constexpr double ln2 = 0.693147180559945309417;
  constexpr int degree = sizeof(Real) == sizeof(float) ? 6 : 12;
  constexpr auto taylor = [] {
    std::array<double, degree + 1> terms{1.0};
    for (int n = 1; n <= degree; ++n) terms[n] = terms[n - 1] * ln2 / n;
    return terms;
  }();

  // This is 2^whole times 2^rest. Two chains of half the length wait less than one.
  const auto whole = hn::Round(hn::Mul(x, all(tag, -1.0 / ln2)));
  const auto rest = hn::MulSub(x, all(tag, -1.0 / ln2), whole), rest2 = hn::Mul(rest, rest);
  auto even = all(tag, taylor[degree]), odd = all(tag, taylor[degree - 1]);
  for (int n = degree - 2; n >= 0; n -= 2) {
    even = hn::MulAdd(even, rest2, all(tag, taylor[n]));
    if (n > 0) odd = hn::MulAdd(odd, rest2, all(tag, taylor[n - 1]));
  }

  // The large addend brings the whole number into the lowest bits, from where it joins the
  // exponent.
  constexpr int fraction_bits = std::numeric_limits<Real>::digits - 1;
  const hn::RebindToUnsigned<Tag> words;
  const auto low = hn::BitCast(words, hn::Add(whole, all(tag, 1.5 * (1ULL << fraction_bits))));
  return hn::BitCast(
      tag,
      hn::Add(hn::BitCast(words, hn::MulAdd(odd, rest, even)), hn::ShiftLeft<fraction_bits>(low)));
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
