// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EVEN_FACTORS_H
#define SE1P_EVEN_FACTORS_H

// A transformed line and factors that are even in the wavenumber. `half` holds those for the
// wavenumbers 0 ... size / 2; the rest mirror them.

#include "core/math/numerics.h"

#include <array>

namespace se1p {

inline void multiply_even(Complex *values, int size, const double *half)
{
  for (int i = 0; i <= size / 2; ++i) values[i] *= half[i];
  for (int i = size / 2 + 1; i < size; ++i) values[i] *= half[size - i];
}

/// The sum of the factors times the squared magnitudes.
inline double weigh_even(const Complex *values, int size, const double *half)
{
  const auto *parts = reinterpret_cast<const std::array<double, 2> *>(values);
  const auto power = [parts](int i) { return square(parts[i][0]) + square(parts[i][1]); };
  double sum = half[0] * power(0) + (size % 2 == 0 ? half[size / 2] * power(size / 2) : 0.0);
#pragma omp simd reduction(+ : sum)
  for (int i = 1; i < (size + 1) / 2; ++i) sum += half[i] * (power(i) + power(size - i));
  return sum;
}

}    // namespace se1p

#endif
