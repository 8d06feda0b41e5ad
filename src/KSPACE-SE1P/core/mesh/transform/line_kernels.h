// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINE_KERNELS_H
#define SE1P_LINE_KERNELS_H

// The passes over lines of the grid that come between the transforms.

#include <array>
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
  /// Those of the wavenumbers 0 ... size / 2, and those of their negatives.
  using Factors = std::array<const double *, 2>;

  /// Adds two columns to a line, as its real and imaginary parts; and sets them to those parts.
  void (*add_columns)(const Real *first, const Real *second, int count, Complex *line);
  void (*take_columns)(Real *first, Real *second, int count, const Complex *line);

  void (*split_modes)(const ModeBlock<Real> &block);
  void (*mix_modes)(const ModeBlock<Real> &block);

  /// For a transformed line.
  void (*multiply)(Complex *values, int size, Factors factors);
  /// Sums over the squared magnitudes: times the `plain` factors; and times the `sloped` ones and
  /// the powers 0, 1 and 2 of the wavenumber. The wavenumber size / 2 stands for both signs.
  std::array<double, 4> (*moments)(const Complex *values, int size, Factors plain, Factors sloped);
};

/// Those for this processor's instruction set.
std::tuple<LineKernels<double>, LineKernels<float>> line_kernels();

}    // namespace se1p

#endif
