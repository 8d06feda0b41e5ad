// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/even_spline.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/legendre.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <utility>

namespace se1p {
namespace {

constexpr int orders = EvenSpline::degree + 1;

/// The spherical Bessel functions of the lowest orders, given exp(i x). Boost makes each alone,
/// which is too slow for a barostat: it needs them for each mode in each step.
std::array<double, orders> spherical_bessels(double x, std::complex<double> phase)
{
  std::array<double, orders> j{x == 0.0 ? 1.0 : phase.imag() / x};
  if (std::abs(x) > 1.0) {
    j[1] = (j[0] - phase.real()) / x;
    for (int l = 2; l < orders; ++l) j[l] = (2 * l - 1) / x * j[l - 1] - j[l - 2];
    return j;
  }
  // Here the recurrence is stable only downward. It starts where the functions have died away.
  constexpr int first_order = 11;
  double above = 0.0, value = 1.0;
  std::array<double, orders> reduced{};    // j_l / x^l, but for a common factor
  for (int l = first_order; l > 0; --l) {
    above = std::exchange(value, (2 * l + 1) * value - x * x * above);
    if (l <= orders) reduced[l - 1] = value;
  }
  double factor = j[0] / reduced[0];
  for (int l = 1; l < orders; ++l) j[l] = (factor *= x) * reduced[l];
  return j;
}

}    // namespace

EvenSpline::EvenSpline(int width, const std::function<double(double)> &function) : width_(width)
{
  for (int piece = 0, term = 0; piece < pieces(); ++piece)
    for (int l = 0; l <= degree; ++l)
      coefficients_.at(term++) =
          (l + 0.5) * boost::math::quadrature::gauss<double, 7>::integrate([&](double s) {
            return boost::math::legendre_p(l, s) * function(centre(piece) + 0.5 * s);
          });
}

long double EvenSpline::value(long double x) const
{
  const int piece = static_cast<int>(std::abs(x) + 0.5L - centre(0));
  if (piece >= pieces()) return 0;
  long double total = 0;
  for (int l = 0; l <= degree; ++l)
    total += coefficients_[piece * (degree + 1) + l] *
        boost::math::legendre_p(l, std::clamp(2 * (std::abs(x) - centre(piece)), -1.0L, 1.0L));
  return total;
}

// On a unit interval about c, the transform of the polynomial of degree l is
// i^l exp(i angle c) j_l(angle / 2). The mirror image adds the complex conjugate.
EvenSpline::Terms EvenSpline::term_transforms(double angle) const
{
  const std::complex<double> half_turn = std::polar(1.0, 0.5 * angle);
  const auto bessels = spherical_bessels(0.5 * angle, half_turn);
  Terms transforms{};
  std::complex<double> shift = width_ % 2 == 0 ? half_turn : 1.0;
  for (int piece = 0, term = 0; piece < pieces(); ++piece, shift *= half_turn * half_turn) {
    const std::array<double, orders> phases{shift.real(), -shift.imag(), -shift.real(),
                                            shift.imag()};
    const double images = centre(piece) == 0.0 ? 1.0 : 2.0;
    for (int l = 0; l <= degree; ++l) transforms[term++] = images * phases[l] * bessels[l];
  }
  return transforms;
}

double EvenSpline::sum(const Terms &values) const
{
  return std::inner_product(values.begin(), values.begin() + terms(), coefficients_.begin(), 0.0);
}

EvenSpline EvenSpline::moved(const Terms &step, double factor) const
{
  EvenSpline other = *this;
  for (int term = 0; term < terms(); ++term) other.coefficients_[term] += factor * step[term];
  const double integral = other.transform(0.0);
  for (double &coefficient : other.coefficients_) coefficient /= integral;
  return other;
}

}    // namespace se1p
