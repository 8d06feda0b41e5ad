// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/polynomial_fit.h"

#include <boost/math/constants/constants.hpp>

#include <cmath>

namespace se1p {

std::vector<long double> fitting_nodes(int degree)
{
  std::vector<long double> nodes(degree + 1);
  for (int i = 0; i <= degree; ++i)
    nodes[i] = std::cos(boost::math::long_double_constants::pi * i / degree);
  return nodes;
}

std::vector<double> fit_polynomial(int degree,
                                   const std::function<long double(long double)> &function)
{
  std::vector<long double> values = fitting_nodes(degree);
  for (long double &value : values) value = function(value);
  return fit_polynomial(std::move(values));
}

std::vector<double> fit_polynomial(std::vector<long double> values)
{
  const int degree = static_cast<int>(values.size()) - 1;
  const std::vector<long double> nodes = fitting_nodes(degree);
  // Newton's divided differences, then his form multiplied out.
  for (int level = 1; level <= degree; ++level)
    for (int i = degree; i >= level; --i)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - level]);
  for (int level = degree - 1; level >= 0; --level)
    for (int i = level; i < degree; ++i) values[i] -= nodes[level] * values[i + 1];
  return {values.begin(), values.end()};
}

}    // namespace se1p
