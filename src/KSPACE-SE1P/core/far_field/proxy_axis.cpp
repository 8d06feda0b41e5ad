// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/far_field/proxy_axis.h"

#include "core/math/least_squares.h"

namespace se1p {
namespace {

double chebyshev_angle(int index, int count) { return pi * (index + 0.5) / count; }

std::vector<double> product(const std::vector<double> &left,
                            const std::vector<double> &square_matrix, std::size_t size)
{
  std::vector<double> result(left.size());
  for (std::size_t row = 0; row < left.size(); row += size)
    for (std::size_t n = 0; n < size; ++n)
      for (std::size_t j = 0; j < size; ++j)
        result[row + j] += left[row + n] * square_matrix[n * size + j];
  return result;
}

}    // namespace

ProxyAxis::ProxyAxis(const Window &window, int grid_points, int node_count)
{
  const int support = window.shape().support, cells = grid_points - support + 1;
  for (int j = 0; j < node_count; ++j)
    nodes.push_back(0.5 * cells * (1.0 + std::cos(chebyshev_angle(j, node_count))));
  for (int n = 0; n < node_count; ++n)
    for (int j = 0; j < node_count; ++j)
      second.push_back((n == 0 ? 1.0 : 2.0) / node_count *
                       std::cos(n * chebyshev_angle(j, node_count)));

  // The outermost points hardly count, and without a ridge their factors could be anything.
  constexpr double ridge = 1.0e-16;
  BandedLeastSquares fit(grid_points, support, node_count, ridge);
  std::vector<double> weights(support), moments(node_count);
  const int samples = support + 4;
  for (int cell = 0; cell < cells; ++cell)
    for (int sample = 0; sample < samples; ++sample) {
      const double s = std::cos(chebyshev_angle(sample, samples));
      for (int point = 0; point < support; ++point) weights[point] = window.weight(point, s);
      const double x = (2 * cell + s + 1.0) / cells - 1.0;
      for (int n = 0; n < node_count; ++n)
        moments[n] = n == 0 ? 1.0 : n == 1 ? x : 2.0 * x * moments[n - 1] - moments[n - 2];
      fit.add(cell, weights, moments);
    }
  first = fit.solution();

  constexpr int widest_in_one_step = 9;
  if (support > widest_in_one_step) return;
  first = product(first, second, node_count);
  second.clear();
}

}    // namespace se1p
