// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SCALED_ERFC_H
#define SE1P_SCALED_ERFC_H

#include "core/math/numerics.h"

#include <array>

namespace se1p {

/// erfc(x) = exp(-x^2) t p(s) to rounding for x in [0, largest], where t = 1 / (x + shift), p is a
/// polynomial, and s = slope t + intercept runs over [-1, 1]. At `largest`, erfc is about to
/// underflow, and exp(x^2) still fits where long double is no wider than double, as in valgrind.
struct ScaledErfc {
  static constexpr int terms = 22;
  static constexpr double shift = 3.5;
  static constexpr double largest = 26.0;
  static constexpr double slope = 2.0 / (1.0 / shift - 1.0 / (largest + shift));
  static constexpr double intercept = 1.0 - slope / shift;

  using Coefficients = std::array<double, terms>;

  /// Of p, by rising power. They are fitted on first use.
  static const Coefficients &coefficients();
};

}    // namespace se1p

#endif
