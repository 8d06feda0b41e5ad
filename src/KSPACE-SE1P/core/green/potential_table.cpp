// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/potential_table.h"

#include "core/math/polynomial_fit.h"
#include "core/math/special_functions.h"

#include <algorithm>

namespace se1p {

template <class Terms>
std::vector<PotentialTable::Polynomial> PotentialTable::fit(std::size_t panel, Terms terms_at)
{
  constexpr std::size_t octave = 1U << panel_bits;
  const double width = std::ldexp(1.0 / octave, static_cast<int>(panel / octave));
  const double middle = width * (static_cast<double>(octave + panel % octave) + 0.5) - 1.0;
  std::vector<std::vector<double>> at_nodes;
  for (const long double node : fitting_nodes(degree))
    at_nodes.push_back(terms_at(std::max(middle + 0.5 * width * static_cast<double>(node), 0.0)));

  std::vector<Polynomial> polynomials(at_nodes[0].size());
  std::vector<long double> values(at_nodes.size());
  for (std::size_t term = 0; term < polynomials.size(); ++term) {
    for (std::size_t node = 0; node < values.size(); ++node) values[node] = at_nodes[node][term];
    std::copy_n(fit_polynomial(values).begin(), degree + 1, polynomials[term].begin());
  }
  return polynomials;
}

// Each mode is a function of rho times one of z, and so is its fit.
PotentialTable::PotentialTable(double xi, double period, double widest) :
    xi2_(xi * xi), axial_panels_(place_of(square(0.501 * xi * period)).panel + 1)
{
  constexpr double decay = 28.0;
  std::vector<double> exponents;
  for (int mode = 1; mode <= std::sqrt(decay) * xi * period / pi; ++mode)
    exponents.push_back(square(pi * mode / (period * xi)));
  const IncompleteBessel bessel(exponents, decay);
  IncompleteBessel::Values values;
  const auto radial_terms = [&](double b) {
    bessel.evaluate(b, values);
    std::vector<double> terms{-entire_exponential_integral(b) / period};
    for (const double value : values.value) terms.push_back(2.0 * value / period);
    return terms;
  };
  const auto axial_terms = [&](double b) {
    std::vector<double> terms{1.0};
    for (const double exponent : exponents)
      terms.push_back(std::cos(2.0 * std::sqrt(exponent * b)));
    return terms;
  };

  std::vector<std::vector<Polynomial>> axial;
  for (std::size_t panel = 0; panel < axial_panels_; ++panel)
    axial.push_back(fit(panel, axial_terms));
  const std::size_t radial_panels = place_of(square(1.001 * xi * widest)).panel + 1;
  for (std::size_t panel = 0; panel < radial_panels; ++panel) {
    const std::vector<Polynomial> across = fit(panel, radial_terms);
    for (const std::vector<Polynomial> &along : axial) {
      Patch patch{};
      for (std::size_t mode = 0; mode < across.size(); ++mode)
        for (int power = 0; power <= degree; ++power)
          for (int n = 0; n <= degree; ++n) patch[power][n] += across[mode][power] * along[mode][n];
      patches_.push_back(patch);
    }
  }
}

}    // namespace se1p
