// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/quadrature.h"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <cmath>

namespace se1p {
namespace {

constexpr int order = 10;

/// Calls visit(x, weight) for the Gauss-Legendre nodes of [0, 1], in rising order.
template <class Visit> void for_gauss_nodes(Visit visit)
{
  using Rule = boost::math::quadrature::gauss<double, order>;
  for (int i = order / 2 - 1; i >= 0; --i)
    visit(0.5 - 0.5 * Rule::abscissa()[i], 0.5 * Rule::weights()[i]);
  for (int i = 0; i < order / 2; ++i)
    visit(0.5 + 0.5 * Rule::abscissa()[i], 0.5 * Rule::weights()[i]);
}

}    // namespace

std::vector<QuadratureNode> logarithmic_rule(double low, double high, double decay)
{
  // In ln t the integrand is bounded in a strip of half-width pi / 2, of which 1.3 is used. That
  // fixes the Bernstein ellipse of a panel, and with it the error.
  const double widest_panel = 2.0 * 1.3 / std::sinh(decay / (2 * order));
  const double range = std::max(std::log(high / low), 0.0);
  const int panels = static_cast<int>(std::ceil(range / widest_panel));
  std::vector<QuadratureNode> nodes;
  for (int panel = 0; panel < panels; ++panel)
    for_gauss_nodes([&](double x, double weight) {
      nodes.push_back({low * std::exp((panel + x) * range / panels), weight * range / panels});
    });
  return nodes;
}

std::vector<QuadratureNode> tail_rule(double low)
{
  std::vector<QuadratureNode> nodes;
  for_gauss_nodes([&](double x, double weight) { nodes.push_back({low / x, weight / x}); });
  std::reverse(nodes.begin(), nodes.end());
  return nodes;
}

// The integrands are even in x = sqrt(low / t), so half of a rule for [-1, 1] serves.
std::vector<QuadratureNode> root_tail_rule(double low)
{
  using Rule = boost::math::quadrature::gauss<double, 2 * order>;
  std::vector<QuadratureNode> nodes;
  for (int i = order - 1; i >= 0; --i) {
    const double x = Rule::abscissa()[i];
    nodes.push_back({low / (x * x), 2.0 * Rule::weights()[i] / x});
  }
  return nodes;
}

}    // namespace se1p
