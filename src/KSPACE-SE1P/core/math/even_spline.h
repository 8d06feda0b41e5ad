// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EVEN_SPLINE_H
#define SE1P_EVEN_SPLINE_H

#include <array>
#include <functional>

namespace se1p {

/// An even function that is a cubic on each of `width` unit intervals, and zero beyond them.
/// The pieces need not join. Its terms are Legendre polynomials, each with its mirror image: those
/// of the innermost piece come first, by rising degree.
class EvenSpline {
 public:
  static constexpr int widest = 4, degree = 3;

  /// One number for each term, and then zeros.
  using Terms = std::array<double, std::size_t{widest / 2} * (degree + 1)>;

  EvenSpline() = default;
  /// The nearest to an even `function`, by least squares.
  EvenSpline(int width, const std::function<double(double)> &function);

  int terms() const { return pieces() * (degree + 1); }

  long double value(long double x) const;

  /// The Fourier transform of each term, without its coefficient.
  Terms term_transforms(double angle) const;
  /// The sum of a number for each term, times its coefficient.
  double sum(const Terms &values) const;
  double transform(double angle) const { return sum(term_transforms(angle)); }

  /// With `factor` times the step added to the coefficients, and then scaled to a unit integral.
  EvenSpline moved(const Terms &step, double factor) const;

 private:
  int pieces() const { return (width_ + 1) / 2; }
  double centre(int piece) const { return piece + (width_ % 2 == 0 ? 0.5 : 0.0); }

  int width_ = 0;
  Terms coefficients_{};
};

}    // namespace se1p

#endif
