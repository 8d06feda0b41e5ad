// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/kernel.h"

#include <algorithm>

namespace se1p {

constexpr double largest_count = 1 << 28;

double decay_distance(double k, double xi, double decay)
{
  // The kernel is the integral of exp(-t k^2 - rho^2 / 4t) dt / t from t = 1 / 4 xi^2. Its exponent
  // is k rho where the saddle point lies in that range, and the value at the lower end otherwise.
  const double damped = square(0.5 * k / xi);
  if (2.0 * damped < decay) return k > 0.0 ? decay / k : HUGE_VAL;
  return std::sqrt(std::max(decay - damped, 0.0)) / xi;
}

int modes_within(double b, double xi, double decay, double period)
{
  // The inverse of decay_distance, with a = k^2 / 4 xi^2.
  const double a = 2.0 * b > decay ? square(decay) / (4.0 * b) : decay - b;
  return 1 + static_cast<int>(std::min(std::sqrt(a) * xi * period / pi, largest_count));
}

// Each node divides the error by exp(asinh(y / half)) if the kernel is bounded on an ellipse of
// half-height y around the interval. A higher ellipse has a larger bound; this takes the best.
int interpolation_nodes(double width, double distance, int mode, double xi, double decay,
                        double period)
{
  const double half = 0.5 * xi * width, gap = xi * distance, a = square(pi * mode / (xi * period));
  double least = largest_count;
  const auto try_height = [&](double y) {
    const double stretch = std::sqrt(square(half) + square(y)) - half;
    const double b = std::min(square(gap) - square(y), square(gap - stretch));
    const double exponent = b > a ? 2.0 * std::sqrt(a * b) : a + b;
    if (y <= 0.0) return;
    const double gain = std::asinh(y / half), digits = std::max(decay - exponent, 0.0);
    // The force is the interpolant's slope, which is less accurate on a short interval.
    const double slope_loss = std::log1p(square(digits / gain) / (20.0 * half));
    least = std::min(least, (digits + slope_loss) / gain);
  };
  try_height(0.7 * gap);
  for (const double share : {0.0, 0.1, 0.25, 0.5, 1.0})
    try_height(std::sqrt(square(gap) + share * decay));
  return 2 + static_cast<int>(least);
}

}    // namespace se1p
