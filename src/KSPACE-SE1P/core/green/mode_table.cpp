// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/mode_table.h"

#include "core/math/polynomial_fit.h"
#include "core/math/special_functions.h"

#include <algorithm>

namespace se1p {

// A mode's kernel is the integral of exp(-a t - b / t) dt / t from 1, with a = k^2 / 4 xi^2. Only
// the first factor depends on the period, so the second is fitted once.
ModeTable::ModeTable(const Splitting &splitting, double decay, double longest_period) :
    xi_(splitting.xi()), decay_(std::min(decay + 3.0, negligible_exponent)),
    degree_(2 + static_cast<int>(decay / 2.8))
{
  const double xi = xi_, first_exponent = square(pi / (xi * longest_period));
  nodes_ = logarithmic_rule(1.0, decay_ / first_exponent, decay_);

  const auto fit = [this](const Panel &panel, std::vector<double> &list, auto function) {
    const std::vector<double> polynomial = fit_polynomial(degree_, [&](long double s) {
      return function(std::max(static_cast<double>(panel.middle - 1.0 + s / panel.per_half), 0.0));
    });
    list.insert(list.end(), polynomial.begin(), polynomial.end());
  };

  for (int modes = 0;
       (modes = modes_within(end_ - 1.0, xi, decay, longest_period)) > 1 || end_ - 1.0 < decay_;) {
    const double width = std::ldexp(1.0, std::ilogb(end_) - panel_bits);
    panels_.push_back({end_ + 0.5 * width, 2.0 / width, blocks_of(modes), size_});
    size_ += panels_.back().blocks * powers() * block_modes;
    end_ += width;
    fit(panels_.back(), zero_mode_polynomials_,
        [](double b) { return -entire_exponential_integral(b); });
  }
  for (std::size_t node = 0; node < nodes_.size(); ++node)
    for (std::size_t panel = 0; panel < panels_.size(); ++panel) {
      const double t = nodes_[node].t;
      if (panels_[panel].least_b() > decay_ * t) break;
      terms_.push_back({panel, node});
      fit(panels_[panel], term_polynomials_, [t](double b) { return std::exp(-b / t); });
    }
  wavenumbers_.resize(static_cast<std::size_t>(blocks()) * block_modes);
  weights_.resize(wavenumbers_.size());
  if (!splitting.prolate()) return;

  // The difference of the splits has no shorter wave, so the trapezoidal rule is exact.
  band_ = std::max(splitting.band(), 2.0 * xi * std::sqrt(decay_));
  for (std::size_t step = 0; square(xi * height(step)) < decay_; ++step)
    for (std::size_t panel = 0; panel < panels_.size(); ++panel) {
      const double z2 = square(height(step));
      if (panels_[panel].least_b() + square(xi) * z2 > decay_) break;
      terms_.push_back({panel, nodes_.size() + step});
      fit(panels_[panel], term_polynomials_, [&](double b) {
        const double r2 = b / square(xi) + z2;
        return splitting.smooth_energy(r2) - Splitting(xi).smooth_energy(r2);
      });
    }
}

ModeTable::View ModeTable::view(Quantity kernel, double period)
{
  for (std::size_t mode = 0; mode < wavenumbers_.size(); ++mode)
    wavenumbers_[mode] = two_pi * static_cast<double>(mode) / period;
  Table &table = tables_[kernel == Quantity::potential ? 0 : 1];
  if (table.period != period) fill(kernel, period, table.coefficients);
  table.period = period;
  return {panels_.data(), table.coefficients.data(), wavenumbers_.data(), degree_, end_, xi_,
          period};
}

std::size_t ModeTable::weigh(std::size_t node, Quantity kernel, double period)
{
  std::fill(weights_.begin(), weights_.end(), 0.0);
  const bool is_virial = kernel != Quantity::potential;
  std::size_t mode = 0;
  if (node >= nodes_.size()) {
    const double z = height(node - nodes_.size());
    for (; mode < weights_.size() && wavenumbers_[mode] < band_; ++mode) {
      const double phase = wavenumbers_[mode] * z;
      weights_[mode] = (mode == 0 ? 2.0 : 4.0) * pi / (band_ * period) *
          (std::cos(phase) - (is_virial ? phase * std::sin(phase) : 0.0));
    }
    return mode;
  }
  while (++mode < weights_.size()) {
    const double exponent = square(0.5 * wavenumbers_[mode] / xi_) * nodes_[node].t;
    if (exponent > decay_) break;
    weights_[mode] = 2.0 / period * nodes_[node].weight * std::exp(-exponent) *
        (is_virial ? 1.0 - 2.0 * exponent : 1.0);
  }
  return mode;
}

void ModeTable::fill(Quantity kernel, double period, Buffer<double> &coefficients)
{
  coefficients.assign(size_, 0.0);
  int blocks = 0;
  for (std::size_t n = 0; n < terms_.size(); ++n) {
    if (n == 0 || terms_[n].node != terms_[n - 1].node)
      blocks = blocks_of(static_cast<int>(weigh(terms_[n].node, kernel, period)));
    const Panel &panel = panels_[terms_[n].panel];
    double *out = &coefficients[panel.start];
    for (std::ptrdiff_t block = 0; block < std::min(blocks, panel.blocks); ++block)
      for (std::size_t power = 0; power < powers(); ++power, out += block_modes) {
        const double factor = term_polynomials_[n * powers() + power];
        const double *weights = &weights_[block * block_modes];
#pragma omp simd
        for (int lane = 0; lane < block_modes; ++lane) out[lane] += factor * weights[lane];
      }
  }
  for (std::size_t panel = 0; panel < panels_.size(); ++panel)
    for (std::size_t power = 0; power < powers(); ++power)
      coefficients[panels_[panel].start + power * block_modes] +=
          zero_mode_polynomials_[panel * powers() + power] / period;
}

std::size_t ModeTable::memory_bytes() const
{
  return bytes_of(panels_, nodes_, terms_, term_polynomials_, zero_mode_polynomials_, wavenumbers_,
                  weights_, tables_[0].coefficients, tables_[1].coefficients);
}

}    // namespace se1p
