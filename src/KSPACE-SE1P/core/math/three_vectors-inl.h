// SPDX-License-Identifier: GPL-2.0-or-later

// Vectors in space, with one in each lane, and their way from and to arrays that have three values
// for each atom. Highway compiles this once for each instruction set.

#if defined(SE1P_THREE_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SE1P_THREE_VECTORS_INL_H
#undef SE1P_THREE_VECTORS_INL_H
#else
#define SE1P_THREE_VECTORS_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using DoubleTag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<DoubleTag>;
constexpr DoubleTag doubles;
constexpr std::size_t double_lanes = hn::MaxLanes(DoubleTag());

HWY_INLINE Doubles all(double value) { return hn::Set(doubles, value); }
HWY_INLINE Doubles clamped(Doubles x, double low, double high)
{
  return hn::Min(hn::Max(x, all(low)), all(high));
}
HWY_INLINE double sum_of_lanes(Doubles x) { return hn::GetLane(hn::SumOfLanes(doubles, x)); }

HWY_INLINE Doubles inverse_or_zero(Doubles x)
{
  return hn::IfThenZeroElse(x == all(0.0), all(1.0) / x);
}

/// A function of one variable, and its derivative.
struct Curve {
  Doubles value, slope;
};

struct Vector3 {
  Doubles x, y, z;
};

HWY_INLINE Vector3 zero_vector() { return {all(0.0), all(0.0), all(0.0)}; }
HWY_INLINE Vector3 operator+(const Vector3 &a, const Vector3 &b)
{
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE Vector3 operator-(const Vector3 &a, const Vector3 &b)
{
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Vector3 operator-(const Vector3 &a)
{
  return {hn::Neg(a.x), hn::Neg(a.y), hn::Neg(a.z)};
}
HWY_INLINE Vector3 operator*(Doubles factor, const Vector3 &a)
{
  return {factor * a.x, factor * a.y, factor * a.z};
}
HWY_INLINE Doubles dot(const Vector3 &a, const Vector3 &b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
HWY_INLINE Vector3 cross(const Vector3 &a, const Vector3 &b)
{
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
HWY_INLINE Vector3 kept(hn::Mask<DoubleTag> lanes, const Vector3 &a)
{
  return {hn::IfThenElseZero(lanes, a.x), hn::IfThenElseZero(lanes, a.y),
          hn::IfThenElseZero(lanes, a.z)};
}

#if HWY_TARGET == HWY_SCALAR

template <std::size_t Step = 1>
HWY_INLINE Vector3 load_three(const double *values, const int *atoms)
{
  const double *first = values + std::size_t{3} * atoms[0];
  return {all(first[0]), all(first[1]), all(first[2])};
}

template <std::size_t Step = 1>
HWY_INLINE void add_three(const Vector3 &a, const int *atoms, double *values)
{
  double *first = values + std::size_t{3} * atoms[0];
  first[0] += hn::GetLane(a.x);
  first[1] += hn::GetLane(a.y);
  first[2] += hn::GetLane(a.z);
}

#else

/// Fills each block of two lanes from the atom of its first lane.
template <std::size_t Step, class Tag>
HWY_INLINE hn::Vec<Tag> load_twos(Tag tag, const double *values, const int *atoms)
{
  if constexpr (hn::MaxLanes(Tag()) == 2) {
    return hn::LoadU(tag, values + std::size_t{3} * atoms[0]);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_twos<Step>(half, values, atoms + Step * hn::MaxLanes(half)),
                       load_twos<Step>(half, values, atoms));
  }
}

/// The atom of a lane is atoms[Step * lane].
template <std::size_t Step = 1>
HWY_INLINE Vector3 load_three(const double *values, const int *atoms)
{
  const Doubles even = load_twos<Step>(doubles, values, atoms),
                odd = load_twos<Step>(doubles, values, atoms + Step);
  return {hn::InterleaveLower(doubles, even, odd), hn::InterleaveUpper(doubles, even, odd),
          hn::InterleaveUpper(doubles, load_twos<Step>(doubles, values + 1, atoms),
                              load_twos<Step>(doubles, values + 1, atoms + Step))};
}

/// Several lanes may have the same atom.
template <std::size_t Step = 1>
HWY_INLINE void add_three(const Vector3 &a, const int *atoms, double *values)
{
  const hn::Full128<double> two;
  HWY_ALIGN double xy[2][double_lanes], z[double_lanes];
  hn::Store(hn::InterleaveLower(doubles, a.x, a.y), doubles, xy[0]);
  hn::Store(hn::InterleaveUpper(doubles, a.x, a.y), doubles, xy[1]);
  hn::Store(a.z, doubles, z);
#pragma GCC unroll 8
  for (std::size_t lane = 0; lane < double_lanes; ++lane) {
    double *first = values + std::size_t{3} * atoms[Step * lane];
    hn::StoreU(hn::LoadU(two, first) + hn::Load(two, xy[lane % 2] + lane / 2 * 2), two, first);
    first[2] += z[lane];
  }
}

#endif

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
