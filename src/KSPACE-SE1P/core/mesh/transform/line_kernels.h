// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_KERNELS_H
#define SE1P_LINE_KERNELS_H

// The passes over lines of the grid that come between the transforms.

#include <complex>
#include <cstddef>
#include <tuple>

namespace se1p {

/// The modes of some columns along z, in two forms.
template <class Real> struct ModeBlock {
  /// As [pair][mode], with all `points` modes: the transforms of a + i b, for columns a and b.
  std::complex<Real> *mixed;
  /// As [mode][column], with the modes up to points / 2: the transforms of the columns.
  std::complex<Real> *split;
  std::size_t mixed_pitch, split_pitch;
  std::size_t pairs, points;
};

template <class Real> struct LineKernels {
  using Complex = std::complex<Real>;

  /// Adds two columns to a line, as its real and imaginary parts; and sets them to those parts.
  void (*add_columns)(const Real *first, const Real *second, int count, Complex *line);
  void (*take_columns)(Real *first, Real *second, int count, const Complex *line);

  void (*split_modes)(const ModeBlock<Real> &block);
  void (*mix_modes)(const ModeBlock<Real> &block);

  /// For a transformed line and factors that are even in the wavenumber. `half` holds those for the
  /// wavenumbers 0 ... size / 2; the rest mirror them.
  void (*multiply_even)(Complex *values, int size, const double *half);
  /// The sum of such factors times the squared magnitudes.
  double (*weigh_even)(const Complex *values, int size, const double *half);
};

/// Those for this processor's instruction set.
std::tuple<LineKernels<double>, LineKernels<float>> line_kernels();

}    // namespace se1p

#endif
