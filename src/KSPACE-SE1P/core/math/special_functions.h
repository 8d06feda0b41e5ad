// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPECIAL_FUNCTIONS_H
#define SE1P_SPECIAL_FUNCTIONS_H

#include "core/math/numerics.h"
#include "core/math/quadrature.h"

#include <vector>

namespace se1p {

/// gamma + ln x + E_1(x), which is entire, for x >= 0.
double entire_exponential_integral(double x);

/// The incomplete Bessel function K_0(a, b), the integral of exp(-a t - b / t) dt / t from 1 to
/// infinity, for a fixed list of a. They share one quadrature rule, and so the exponentials of b.
class IncompleteBessel {
 public:
  struct Values {
    std::vector<double> value, by_a, by_b;    ///< K_0 and its derivatives, for each a
  };

  /// `a` is positive and rising. The absolute error is about exp(-decay).
  IncompleteBessel(const std::vector<double> &a, double decay);

  void evaluate(double b, Values &values) const;

  std::size_t memory_bytes() const { return bytes_of(nodes_, terms_); }

 private:
  std::size_t size_;
  double decay_;
  std::vector<QuadratureNode> nodes_;
  std::vector<std::vector<double>> terms_;    ///< weight exp(-a t) for each node, while it counts
};

}    // namespace se1p

#endif
