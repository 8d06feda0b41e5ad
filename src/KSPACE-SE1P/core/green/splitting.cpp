// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/splitting.h"

#include "core/screened_coulomb.h"

#include <boost/math/constants/constants.hpp>

#include <array>

namespace se1p {

Splitting::Splitting(Split kind, double xi, double cutoff) : xi_(xi)
{
  if (kind == Split::gaussian) return;
  cutoff_ = cutoff;
  prolate_ = &Prolate::near(2.0 * square(xi * cutoff));
}

double Splitting::smooth_energy(double r2) const
{
  if (prolate_) return prolate_->energy(r2 / square(cutoff_)) / cutoff_;
  const double r = std::sqrt(r2);
  return r > 0.0 ? std::erf(xi_ * r) / r : 2.0 * xi_ / root_pi;
}

long double Splitting::smooth_force(long double r2) const
{
  const long double xi = xi_, cutoff = cutoff_;
  if (prolate_) return prolate_->force(r2 / (cutoff * cutoff)) / (cutoff * cutoff * cutoff);
  const long double u = xi * xi * r2, root = boost::math::long_double_constants::root_pi;
  if (u > 0.5L) return xi * (std::erf(std::sqrt(u)) / std::sqrt(u) - 2 / root * std::exp(-u)) / r2;
  long double sum = 0, term = 4 / root;
  for (int n = 0; n < 20; ++n) {
    sum += term / (2 * n + 3);
    term *= -u / (n + 1);
  }
  return xi * xi * xi * sum;
}

PairTerms Splitting::real_space(double r2, double factor) const
{
  if (prolate_) {
    const bool inside = r2 < square(cutoff_);
    const double share = inside ? factor : factor - 1.0;
    PairTerms terms;
    if (share != 0.0) terms = {share / std::sqrt(r2), share / (r2 * std::sqrt(r2))};
    if (!inside) return terms;
    return {terms.energy - smooth_energy(r2), terms.force - static_cast<double>(smooth_force(r2))};
  }
  std::array<double, screened_coulomb_padding> squares{}, energies{}, forces{};
  squares.fill(r2);
  screened_coulomb(xi_, 1, squares.data(), energies.data(), forces.data());
  scale_bare_coulomb(xi_, r2, factor, energies[0], forces[0]);
  return {energies[0], forces[0]};
}

double Splitting::dropped_force(double r) const
{
  if (prolate_) return 1.0 / (r * r) - r * static_cast<double>(smooth_force(r * r));
  return (std::erfc(xi_ * r) / r + 2.0 * xi_ / root_pi * std::exp(-square(xi_ * r))) / r;
}

double Splitting::largest_dropped_force(double cutoff) const
{
  return prolate_ ? prolate_->tail().force / square(cutoff_) : dropped_force(cutoff);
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

void SplittingDifference::evaluate(const Splitting &old_split, const Splitting &new_split,
                                   std::vector<double> &r2)
{
  if (new_split.prolate()) {
    energy.clear();
    force.clear();
    for (const double one : r2) {
      const PairTerms before = old_split.real_space(one, 0.0),
                      after = new_split.real_space(one, 0.0);
      energy.push_back(after.energy - before.energy);
      force.push_back(after.force - before.force);
    }
    return;
  }
  const double from = old_split.xi(), to = new_split.xi();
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
