// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/grid/window.h"

#include "core/math/polynomial_fit.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/bessel.hpp>

#include <algorithm>

namespace se1p {
namespace {

using Wide = long double;

double sinc(double x) { return x == 0.0 ? 1.0 : std::sin(x) / x; }

/// sinh(sqrt(x)) / sqrt(x), continued to negative x.
double sinhc_of_root(double x)
{
  return x > 0.0 ? std::sinh(std::sqrt(x)) / std::sqrt(x) : sinc(std::sqrt(-x));
}

}    // namespace

double WindowShape::transform(double angle) const
{
  if (kind == WindowKind::gaussian) return std::exp(-square(angle) / (4.0 * gaussian_exponent()));
  if (kind == WindowKind::spline) return square(sinc(0.5 * angle)) * spline.transform(angle);
  const double width = support - 2;
  const double beta = sharpness * width;
  return square(sinc(0.5 * angle)) * sinhc_of_root(square(beta) - square(0.5 * width * angle)) /
      sinhc_of_root(square(beta));
}

double WindowShape::step_at_edge() const
{
  return kind == WindowKind::gaussian ? std::exp(-gaussian_exponent() * square(0.5 * support))
                                      : 0.0;
}

long double WindowShape::value(long double x) const
{
  if (kind == WindowKind::gaussian)
    return std::sqrt(gaussian_exponent() / pi) * std::exp(-gaussian_exponent() * x * x);

  const auto hat = [x](Wide s) { return std::max(Wide{0}, 1 - std::abs(x - s)); };
  if (support == 2) return hat(0);
  const Wide half = Wide{0.5} * (support - 2);
  Wide sum = 0;
  const auto add = [&](Wide low, Wide high) {
    if (high - low > 1.0e-12)
      sum += boost::math::quadrature::gauss<Wide, 15>::integrate(
          [&](Wide s) { return hat(s) * bell(s); }, low, high);
  };
  for (const Wide start : {x - 1, x}) {
    const Wide low = std::max(start, -half), high = std::min(start + 1, half);
    const Wide joint =
        kind == WindowKind::spline ? std::min(std::ceil(low + half) - half, high) : low;
    add(low, joint);
    add(joint, high);
  }
  return sum;
}

long double WindowShape::bell(long double x) const
{
  if (kind == WindowKind::spline) return spline.value(x);
  const Wide half = Wide{0.5} * (support - 2), beta = sharpness * (support - 2);
  return boost::math::cyl_bessel_i(0, beta * std::sqrt(1 - (x / half) * (x / half))) * beta /
      (2 * half * std::sinh(beta));
}

Window::Window(const WindowShape &shape) :
    shape_(shape), coefficients_(static_cast<std::size_t>(degree() + 1) * row_length)
{
  // The fit is exact at both ends, so the pieces join; and it is linear, so the weights sum to one
  // as exactly as the window's own values do.
  for (int point = 0; point < shape.support; ++point) {
    const std::vector<double> monomials = fit_polynomial(degree(), [&](Wide s) {
      return shape.value(point + 1 - Wide{0.5} * shape.support - (s + 1) / 2);
    });
    for (int power = 0; power <= degree(); ++power)
      coefficients_[power * row_length + point] = monomials[power];
  }
}

double Window::weight(int point, double s) const
{
  double value = 0.0;
  for (int power = degree(); power >= 0; --power)
    value = value * s + coefficients_[power * row_length + point];
  return value;
}

}    // namespace se1p
