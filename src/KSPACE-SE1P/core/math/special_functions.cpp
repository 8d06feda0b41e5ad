// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/special_functions.h"

#include <boost/math/special_functions/expint.hpp>

namespace se1p {

double entire_exponential_integral(double x)
{
  if (x > negligible_exponent) return euler_gamma + std::log(x);
  if (x > 1.0) return euler_gamma + std::log(x) + boost::math::expint(1, x);
  // The three terms cancel near zero; the series does not.
  double sum = 0.0, term = -1.0;
  for (int n = 1; n <= 18; ++n) {
    term *= -x / n;
    sum += term / n;
  }
  return sum;
}

IncompleteBessel::IncompleteBessel(const std::vector<double> &a, double decay) :
    size_(a.size()), decay_(decay)
{
  if (a.empty()) return;
  nodes_ = logarithmic_rule(1.0, decay / a.front(), decay);
  for (const QuadratureNode &node : nodes_) {
    std::vector<double> &terms = terms_.emplace_back();
    for (std::size_t m = 0; m < size_ && a[m] * node.t < decay; ++m)
      terms.push_back(node.weight * std::exp(-a[m] * node.t));
  }
}

void IncompleteBessel::evaluate(double b, Values &values) const
{
  for (auto *list : {&values.value, &values.by_a, &values.by_b}) list->assign(size_, 0.0);
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const double t = nodes_[n].t;
    if (b > decay_ * t) continue;
    const double factor = std::exp(-b / t), by_a = -factor * t, by_b = -factor / t;
    const std::vector<double> &terms = terms_[n];
#pragma omp simd
    for (std::size_t m = 0; m < terms.size(); ++m) {
      values.value[m] += factor * terms[m];
      values.by_a[m] += by_a * terms[m];
      values.by_b[m] += by_b * terms[m];
    }
  }
}

}    // namespace se1p
