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

template <class Real> void multiply_even(std::complex<Real> *values, int size, const double *half)
{
  using Two = typename Parts<Real, 4>::Vector;
  auto *parts = reinterpret_cast<Real *>(values);
  values[0] *= static_cast<Real>(half[0]);
  std::ptrdiff_t i = 1;
  for (; 2 * (i + 1) < size; i += 2) {
    const auto a = static_cast<Real>(half[i]), b = static_cast<Real>(half[i + 1]);
    *reinterpret_cast<Two *>(parts + 2 * i) *= Two{a, a, b, b};
    *reinterpret_cast<Two *>(parts + 2 * (size - i - 1)) *= Two{b, b, a, a};
  }
  for (std::ptrdiff_t j = i; j <= size - i; ++j)
    values[j] *= static_cast<Real>(half[j < size - j ? j : size - j]);
}

/// In double precision, since in some units the squares would underflow.
template <class Real>
double weigh_even(const std::complex<Real> *values, int size, const double *half)
{
  const auto *parts = reinterpret_cast<const Real *>(values);
  const auto power = [parts](std::ptrdiff_t i) HWY_ATTR {
    const double real = parts[2 * i], imaginary = parts[2 * i + 1];
    return real * real + imaginary * imaginary;
  };
  double sum = half[0] * power(0) + (size % 2 == 0 ? half[size / 2] * power(size / 2) : 0.0);
#pragma omp simd reduction(+ : sum)
  for (int i = 1; i < (size + 1) / 2; ++i) sum += half[i] * (power(i) + power(size - i));
  return sum;
}

template <class Real> LineKernels<Real> all_line_kernels()
{
  return {add_columns<Real>, take_columns<Real>,  split_modes<Real>,
          mix_modes<Real>,   multiply_even<Real>, weigh_even<Real>};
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
