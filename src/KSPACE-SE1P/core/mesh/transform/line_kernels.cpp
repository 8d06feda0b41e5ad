// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/mesh/transform/line_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/mesh/transform/line_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {
namespace {

template <class Real>
void add_columns(const Real *first, const Real *second, int count, std::complex<Real> *line)
{
  auto *parts = reinterpret_cast<Real *>(line);
#pragma omp simd
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    parts[2 * i] += first[i];
    parts[2 * i + 1] += second[i];
  }
}

template <class Real>
void take_columns(Real *first, Real *second, int count, const std::complex<Real> *line)
{
  const auto *parts = reinterpret_cast<const Real *>(line);
#pragma omp simd
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    first[i] = parts[2 * i];
    second[i] = parts[2 * i + 1];
  }
}

/// Calls work(plus, minus, split) with the parts of Z_m and Z_-m of a pair of columns, and those of
/// the two columns' own modes m. With Z the transform of a + i b, those of a and b are
/// (Z_m + Z*_-m) / 2 and (Z_m - Z*_-m) / 2i.
template <class Real, class Work> HWY_INLINE void for_modes(const ModeBlock<Real> block, Work work)
{
  constexpr std::size_t line = 64 / sizeof(Real);
  const std::size_t width = 4 * block.pairs, pitch = 2 * block.mixed_pitch;
  for (std::size_t mode = 0; mode <= block.points / 2; ++mode) {
    auto *split = reinterpret_cast<Real *>(block.split + mode * block.split_pitch);
    auto *plus = reinterpret_cast<Real *>(block.mixed + mode),
         *minus = reinterpret_cast<Real *>(block.mixed + (mode == 0 ? 0 : block.points - mode));
    // The rows are too many for the hardware to follow.
    for (std::size_t n = 0; n < width; n += line) __builtin_prefetch(split + width + n);
    for (const Real *end = split + width; split != end; split += 4, plus += pitch, minus += pitch)
      work(plus, minus, split);
  }
}

/// The parts of one or two complex numbers, as a vector for which the compiler picks the shuffles.
template <class Real, int Count> struct Parts {
  using Vector
      __attribute__((vector_size(Count * sizeof(Real)), aligned(sizeof(Real)), may_alias)) = Real;
};

template <class Real> void split_modes(const ModeBlock<Real> &block)
{
  using Two = typename Parts<Real, 4>::Vector;
  using One = typename Parts<Real, 2>::Vector;
  for_modes(block, [](const Real *plus, const Real *minus, Real *split) HWY_ATTR {
    const One p = *reinterpret_cast<const One *>(plus), m = *reinterpret_cast<const One *>(minus);
    *reinterpret_cast<Two *>(split) = Two{p[0], p[1], p[1], p[0]} * Two{0.5, 0.5, 0.5, -0.5} +
        Two{m[0], m[1], m[1], m[0]} * Two{0.5, -0.5, 0.5, 0.5};
  });
}

template <class Real> void mix_modes(const ModeBlock<Real> &block)
{
  using One = typename Parts<Real, 2>::Vector;
  for_modes(block, [](Real *plus, Real *minus, const Real *split) HWY_ATTR {
    const One a = *reinterpret_cast<const One *>(split),
              b = *reinterpret_cast<const One *>(split + 2);
    const One turned{b[1], b[0]};
    *reinterpret_cast<One *>(minus) = turned + a * One{1, -1};
    *reinterpret_cast<One *>(plus) = a + turned * One{-1, 1};
  });
}

template <class Real>
void multiply(std::complex<Real> *values, int size, typename LineKernels<Real>::Factors factors)
{
  const double *rising = factors[0], *falling = factors[1];
  using Two = typename Parts<Real, 4>::Vector;
  auto *parts = reinterpret_cast<Real *>(values);

  const auto multiply_two = [parts](std::ptrdiff_t at, double first, double second) HWY_ATTR {
    const auto a = static_cast<Real>(first), b = static_cast<Real>(second);
    *reinterpret_cast<Two *>(parts + 2 * at) *= Two{a, a, b, b};
  };
  values[0] *= static_cast<Real>(rising[0]);
  std::ptrdiff_t i = 1;
  for (; 2 * (i + 1) < size; i += 2) {
    multiply_two(i, rising[i], rising[i + 1]);
    multiply_two(size - i - 1, falling[i + 1], falling[i]);
  }
  for (std::ptrdiff_t j = i; j <= size - i; ++j)
    values[j] *= static_cast<Real>(j <= size - j ? rising[j] : falling[size - j]);
}

/// In double precision, since in some units the squares would underflow.
template <class Real>
std::array<double, 4> moments(const std::complex<Real> *values, int size,
                              typename LineKernels<Real>::Factors plain,
                              typename LineKernels<Real>::Factors sloped)
{
  const auto *parts = reinterpret_cast<const Real *>(values);
  const auto power = [parts](std::ptrdiff_t i) HWY_ATTR {
    const double real = parts[2 * i], imaginary = parts[2 * i + 1];
    return real * real + imaginary * imaginary;
  };
  const double last = size % 2 == 0 ? power(size / 2) : 0.0;
  double energy = plain[0][0] * power(0) + plain[0][size / 2] * last;
  double sum = sloped[0][0] * power(0) + sloped[0][size / 2] * last;
  double first = 0.0, second = 0.25 * size * size * sloped[0][size / 2] * last;
#pragma omp simd reduction(+ : energy, sum, first, second)
  for (int i = 1; i < (size + 1) / 2; ++i) {
    const double rising = power(i), falling = power(size - i), n = i;
    const double up = sloped[0][i] * rising, down = sloped[1][i] * falling;
    energy += plain[0][i] * rising + plain[1][i] * falling;
    sum += up + down;
    first += n * (up - down);
    second += n * n * (up + down);
  }
  return {energy, sum, first, second};
}

template <class Real> LineKernels<Real> all_line_kernels()
{
  return {add_columns<Real>, take_columns<Real>, split_modes<Real>,
          mix_modes<Real>,   multiply<Real>,     moments<Real>};
}

}    // namespace

auto lines_for_target()
{
  return std::tuple(all_line_kernels<double>(), all_line_kernels<float>());
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(lines_for_target);

std::tuple<LineKernels<double>, LineKernels<float>> line_kernels()
{
  return HWY_DYNAMIC_DISPATCH(lines_for_target)();
}

}    // namespace se1p
#endif
