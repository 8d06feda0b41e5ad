// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_QUADRATURE_H
#define SE1P_QUADRATURE_H

#include <vector>

namespace se1p {

struct QuadratureNode {
  double t;
  double weight;    ///< for the measure dt / t
};

/// A rule for integrals of exp(-a t - b / t) dt / t from `low` to `high`, for any a, b >= 0, with
/// an absolute error of about exp(-decay).
std::vector<QuadratureNode> logarithmic_rule(double low, double high, double decay);

/// A rule for integrals of (exp(-b / t) - 1) dt / t from `low` to infinity, for b up to 4 low.
std::vector<QuadratureNode> tail_rule(double low);

/// The same for (exp(-b / t) - 1) sqrt(t) and exp(-b / t) / sqrt(t), and for b up to low.
std::vector<QuadratureNode> root_tail_rule(double low);

}    // namespace se1p

#endif
