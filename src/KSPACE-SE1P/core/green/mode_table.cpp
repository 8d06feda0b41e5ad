// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/mode_table.h"

#include "core/math/polynomial_fit.h"
#include "core/math/special_functions.h"

#include <algorithm>

namespace se1p {

// A mode's kernel is the integral of exp(-a t - b / t) dt / t from 1, with a = k^2 / 4 xi^2. Only
// the first factor depends on the period, so the second is fitted once.
ModeTable::ModeTable(double xi, double decay, double longest_period) :
    xi_(xi), decay_(std::min(decay + 3.0, negligible_exponent)),
    degree_(2 + static_cast<int>(decay / 2.8))
{
  const double first_exponent = square(pi / (xi * longest_period));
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
      if (panels_[panel].middle - 1.0 - 1.0 / panels_[panel].per_half > decay_ * t) break;
      terms_.push_back({panel, node});
      fit(panels_[panel], term_polynomials_, [t](double b) { return std::exp(-b / t); });
    }
  wavenumbers_.resize(static_cast<std::size_t>(blocks()) * block_modes);
  weights_.resize(wavenumbers_.size());
}

ModeTable::View ModeTable::view(Kernel kernel, double period)
{
  for (std::size_t mode = 0; mode < wavenumbers_.size(); ++mode)
    wavenumbers_[mode] = two_pi * static_cast<double>(mode) / period;
  Table &table = tables_[kernel == Kernel::potential ? 0 : 1];
  if (table.period != period) fill(kernel, period, table.coefficients);
  table.period = period;
  return {panels_.data(), table.coefficients.data(), wavenumbers_.data(), degree_, end_, xi_,
          period};
}

void ModeTable::fill(Kernel kernel, double period, Buffer<double> &coefficients)
{
  coefficients.assign(size_, 0.0);
  std::size_t node = nodes_.size();
  int blocks = 0;
  for (std::size_t n = 0; n < terms_.size(); ++n) {
    if (terms_[n].node != node) {
      node = terms_[n].node;
      std::fill(weights_.begin(), weights_.end(), 0.0);
      std::size_t mode = 1;
      for (; mode < weights_.size(); ++mode) {
        const double exponent = square(0.5 * wavenumbers_[mode] / xi_) * nodes_[node].t;
        if (exponent > decay_) break;
        weights_[mode] = 2.0 / period * nodes_[node].weight * std::exp(-exponent) *
            (kernel == Kernel::potential ? 1.0 : 1.0 - 2.0 * exponent);
      }
      blocks = blocks_of(static_cast<int>(mode));
    }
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
      coefficients[panels_[panel].start + power * block_modes] =
          zero_mode_polynomials_[panel * powers() + power] / period;
}

std::size_t ModeTable::memory_bytes() const
{
  return bytes_of(panels_, nodes_, terms_, term_polynomials_, zero_mode_polynomials_, wavenumbers_,
                  weights_, tables_[0].coefficients, tables_[1].coefficients);
}

}    // namespace se1p
