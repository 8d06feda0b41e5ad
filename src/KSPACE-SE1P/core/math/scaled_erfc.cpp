// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/scaled_erfc.h"

#include "core/math/polynomial_fit.h"

#include <algorithm>

namespace se1p {

const ScaledErfc::Coefficients &ScaledErfc::coefficients()
{
  static const Coefficients fitted = [] {
    const std::vector<double> monomials = fit_polynomial(terms - 1, [](long double s) {
      const long double t = (s - intercept) / slope;
      const long double x = 1 / t - shift;
      return std::exp(x * x) * std::erfc(x) / t;
    });
    Coefficients list{};
    std::copy(monomials.begin(), monomials.end(), list.begin());
    return list;
  }();
  return fitted;
}

}    // namespace se1p
