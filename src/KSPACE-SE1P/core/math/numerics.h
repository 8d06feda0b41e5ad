// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_NUMERICS_H
#define SE1P_NUMERICS_H

#include <boost/align/aligned_allocator.hpp>

#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

namespace se1p {

// Boost's header of constants would add seconds to the compilation of every file.
constexpr double pi = 3.14159265358979323846;
constexpr double two_pi = 2.0 * pi;
constexpr double root_pi = 1.77245385090551602730;
constexpr double euler_gamma = 0.57721566490153286061;

/// exp(-negligible_exponent) is lost in rounding.
constexpr double negligible_exponent = 38.0;

using Complex = std::complex<double>;

/// Storage that starts on a cache line.
template <class T> using Buffer = std::vector<T, boost::alignment::aligned_allocator<T, 64>>;

/// Makes a buffer at least this large, and no larger than that needs. Its values may be lost.
template <class T> void enlarge(Buffer<T> &buffer, std::size_t size)
{
  if (buffer.size() < size) Buffer<T>(size).swap(buffer);
}

constexpr double square(double x) { return x * x; }

constexpr double squared_length(const std::array<double, 3> &v)
{
  return square(v[0]) + square(v[1]) + square(v[2]);
}

constexpr bool within_factor(double ratio, double factor)
{
  return ratio < factor && ratio * factor > 1.0;
}

/// The quotient, rounded up.
template <class T> constexpr T parts_of(T whole, T part) { return (whole + part - 1) / part; }

template <class T> constexpr T round_up(T n, T multiple)
{
  return parts_of(n, multiple) * multiple;
}

/// Bits that look random, by the SplitMix64 finaliser.
constexpr std::uint64_t scramble(std::uint64_t bits)
{
  bits += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

template <class T> auto bytes_in(const T &object) -> decltype(object.memory_bytes())
{
  return object.memory_bytes();
}

template <class T> auto bytes_in(const T &owner) -> decltype(owner->memory_bytes())
{
  return owner ? owner->memory_bytes() : 0;
}

template <class T, class Allocator> std::size_t bytes_in(const std::vector<T, Allocator> &list)
{
  std::size_t bytes = list.capacity() * sizeof(T);    // NOLINT(bugprone-sizeof-expression)
  if constexpr (!std::is_trivially_destructible_v<T>)
    for (const T &item : list) bytes += bytes_in(item);
  return bytes;
}

/// The memory that vectors hold, with that of their items, and objects that have memory_bytes.
template <class... Parts> std::size_t bytes_of(const Parts &...parts)
{
  return (bytes_in(parts) + ...);
}

/// The largest x in [low, high] that `passes`, which holds up to some x and fails beyond it.
/// Returns `low` if none does. The interval is halved `steps` times on a logarithmic scale.
template <class Predicate>
double largest_passing(double low, double high, int steps, Predicate passes)
{
  if (passes(high)) return high;
  for (int step = 0; step < steps; ++step) {
    const double middle = std::sqrt(low * high);
    (passes(middle) ? low : high) = middle;
  }
  return low;
}

}    // namespace se1p

#endif
