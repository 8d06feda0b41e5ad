// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/line_multipoles.h"

namespace se1p {

LineMultipoles::LineMultipoles(const Bounds &bounds, double period, double radius) :
    centre_(bounds.middle(0), bounds.middle(1)), period_(period), radius_(radius)
{
  const double reach = 0.5 * std::hypot(bounds.width(0), bounds.width(1));
  // The first mode along the period falls as exp(-2 pi rho / L).
  near_ = std::max(4.0 * reach, reach + negligible_exponent * period / two_pi);
}

void LineMultipoles::take_sources(const Communicator &comm, const Charges &sources)
{
  moments_ = {};
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (sources.charge[i] == 0.0) continue;
    const Complex place = scaled(sources.position[i]);
    Complex term = sources.charge[i];
    for (Complex &moment : moments_) {
      moment += term;
      term *= place;
    }
  }
  comm.sum(reinterpret_cast<double *>(moments_.data()), 2 * moments_.size());
}

// The potential is -(2 / L) Re f(w), with f = M_0 ln w - sum of M_n / (n w^n), and w = x + i y.
Field LineMultipoles::at(const Vec3 &point) const
{
  const Complex w = scaled(point), per_w = 1.0 / w;
  Complex series = 0.0, slope = 0.0;
  for (int n = terms - 1; n > 0; --n) {
    series = (series + moments_[n] / static_cast<double>(n)) * per_w;
    slope = (slope + moments_[n]) * per_w;
  }
  slope = (slope + moments_[0]) * per_w * (2.0 / (period_ * near_));
  const double logarithm = moments_[0].real() * std::log(std::abs(w) * near_ / radius_);
  return {2.0 * (series.real() - logarithm) / period_, {slope.real(), -slope.imag(), 0.0}};
}

}    // namespace se1p
