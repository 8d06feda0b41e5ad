// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/axis_factors.h"

#include "core/math/fft.h"

#include <algorithm>

namespace se1p {

AxisFactors::AxisFactors(const WindowShape &window, double spacing, int side, double xi) :
    window_(window), xi_(xi), side_(side), weights_(size()), kappa2_(size()), damping_(size())
{
  for (int i = 0; i < size(); ++i)
    weights_[i] = 1.0 / (square(window.transform(two_pi * i / side)) * side);
  set_spacing(spacing);
}

void AxisFactors::set_spacing(double spacing)
{
  if (spacing == spacing_) return;
  spacing_ = spacing;
  density_ = 1.0 / spacing;
  step_ = two_pi / (side_ * spacing);
  for (int i = 0; i < size(); ++i) {
    kappa2_[i] = square(i * step());
    damping_[i] = std::exp(-kappa2_[i] * square(0.5 / xi_)) * weight(i);
  }
}

double AxisFactors::periodic_term(double t, double index, double points) const
{
  const double angle = two_pi * index / points;
  return std::exp(-t * square(angle / spacing_)) /
      (square(window_.transform(angle)) * points * spacing_);
}

void AxisFactors::add_truncated_gaussians(const std::vector<QuadratureNode> &nodes)
{
  gaussians_.resize(nodes.size() * size());
  Buffer<Complex> kernel(side_), spectrum(side_);
  const Fft<double> transform(Direction::forward, side_, 1, kernel.data(), {1, 0}, spectrum.data(),
                              {1, 0});

  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const double t = nodes[node].t;
    double *row = &gaussians_[node * size()];
    const double reach = std::sqrt(4.0 * t * negligible_exponent) / spacing_;
    if (2.0 * reach <= side_) {
      for (int i = 0; i < size(); ++i) row[i] = periodic_term(t, i, side_);
      continue;
    }

    // Go to real space on a line too long for images. Only some 25 of its wavenumbers count.
    const double line = 2.0 * std::ceil(0.25 * side_ + 0.5 * reach);
    const double last_needed = std::sqrt(negligible_exponent / t) * line * spacing_ / two_pi;
    const int last = static_cast<int>(std::min(0.5 * line, std::ceil(last_needed)));
    std::fill(kernel.begin(), kernel.end(), 0.0);
    for (int index = last; index >= 0; --index) {
      const double signs = index == 0 || 2 * index == line ? 1.0 : 2.0;
      const double term = signs * periodic_term(t, index, line);
      for (int offset = 0; offset < size(); ++offset)
        kernel[offset] += term * std::cos(two_pi * index * offset / line);
    }
    for (int offset = size(); offset < side_; ++offset) kernel[offset] = kernel[side_ - offset];
    transform(kernel.data(), spectrum.data());
    for (int i = 0; i < size(); ++i) row[i] = spectrum[i].real() / side_;
  }
}

}    // namespace se1p
