// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/splitting.h"

#include "core/screened_coulomb.h"

#include <array>

namespace se1p {

double screened_force(double xi, double r)
{
  return (std::erfc(xi * r) / r + 2.0 * xi / root_pi * std::exp(-square(xi * r))) / r;
}

PairTerms exact_coulomb(double xi, double r2, double factor)
{
  std::array<double, screened_coulomb_padding> squares{}, energies{}, forces{};
  squares.fill(r2);
  screened_coulomb(xi, 1, squares.data(), energies.data(), forces.data());
  scale_bare_coulomb(xi, r2, factor, energies[0], forces[0]);
  return {energies[0], forces[0]};
}

void screened_terms(double xi, std::vector<double> &r2, std::vector<double> &energy,
                    std::vector<double> &force)
{
  const std::size_t count = r2.size();
  r2.resize(round_up(count, screened_coulomb_padding), 1.0);
  energy.resize(r2.size());
  force.resize(r2.size());
  screened_coulomb(xi, count, r2.data(), energy.data(), force.data());
  r2.resize(count);
}

void SplittingDifference::evaluate(double from, double to, std::vector<double> &r2)
{
  const bool whole = from == no_real_space;
  screened_terms(to, r2, energy, force);
  if (!whole) screened_terms(from, r2, energy_before_, force_before_);
  for (std::size_t n = 0; n < r2.size(); ++n) {
    // Without the bare term, which cancels in the difference, both are finite at zero.
    if (!whole || r2[n] == 0.0) scale_bare_coulomb(to, r2[n], 0.0, energy[n], force[n]);
    if (whole) continue;
    scale_bare_coulomb(from, r2[n], 0.0, energy_before_[n], force_before_[n]);
    energy[n] -= energy_before_[n];
    force[n] -= force_before_[n];
  }
}

}    // namespace se1p
