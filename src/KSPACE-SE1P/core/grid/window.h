// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WINDOW_H
#define SE1P_WINDOW_H

#include "core/math/even_spline.h"
#include "core/math/numerics.h"
#include "core/settings.h"

namespace se1p {

constexpr int max_narrow_support = 8;
constexpr int max_spline_support = EvenSpline::widest + 2;

/// A one-dimensional window of unit integral, in units of the grid spacing.
///
/// The Kaiser and spline windows are a bell of width P - 2 convolved with the linear hat. Their
/// aliases vanish to second order at zero wavenumber, so they carry constant and linear potentials
/// exactly, however large; and they are smooth enough to give continuous forces. The bell is a
/// Kaiser-Bessel function, or a spline that is fitted to the grid.
/// The Gaussian window is the paper's, with the shape m = 0.95 sqrt(pi P).
struct WindowShape {
  WindowKind kind = WindowKind::kaiser;
  int support = 0;
  double sharpness = 0.0;    ///< the Kaiser-Bessel beta over the width P - 2
  EvenSpline spline{};

  /// The Gaussian window is proportional to exp(-gaussian_exponent x^2).
  double gaussian_exponent() const { return 2.0 * square(0.95) * pi / support; }

  /// The Fourier transform at `angle` radians a grid spacing; the Gaussian's before it is cut off.
  double transform(double angle) const;

  /// The window's value where it is cut off, relative to its peak.
  double step_at_edge() const;

  long double value(long double x) const;
  /// Within its width.
  long double bell(long double x) const;

  /// A narrow window is spread in rows of row_values along z. One row holds the windows of
  /// layer_cells consecutive cells.
  constexpr bool narrow() const
  {
    return kind != WindowKind::gaussian && support <= max_narrow_support;
  }
  constexpr int row_values() const { return support <= 4 ? 4 : max_narrow_support; }
  constexpr int layer_cells() const { return row_values() + 1 - support; }
};

/// A window as one polynomial a grid interval.
///
/// A charge at cell + fraction on the grid gives the point cell + j, for j = 0 ... P - 1, the
/// weight value(j + 1 - P/2 - fraction). That is a polynomial in s = 2 fraction - 1.
class Window {
 public:
  /// Rows of coefficients are padded with zeros to this length.
  static constexpr std::ptrdiff_t row_length = max_support(WindowKind::gaussian);

  static constexpr int degree_of(WindowKind kind, int support)
  {
    // A Gaussian is fitted to rounding, so that it is the paper's window.
    if (kind == WindowKind::gaussian) return 20;
    // The hat raises the degree of a spline by two.
    if (kind == WindowKind::spline) return EvenSpline::degree + 2;
    return support < 15 ? support + 1 : 16;
  }

  explicit Window(const WindowShape &shape);

  const WindowShape &shape() const { return shape_; }
  int degree() const { return degree_of(shape_.kind, shape_.support); }

  /// The coefficient of s^power for point j is at [power * row_length + j].
  const double *coefficients() const { return coefficients_.data(); }

  /// The polynomial of one point, for code that is not hot.
  double weight(int point, double s) const;

 private:
  WindowShape shape_;
  Buffer<double> coefficients_;
};

}    // namespace se1p

#endif
