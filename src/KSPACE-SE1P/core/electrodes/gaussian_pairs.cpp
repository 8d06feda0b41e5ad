// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/gaussian_pairs.h"

#include <algorithm>
#include <utility>

namespace se1p {

void GaussianPairs::set_sites(const PairSites &sites)
{
  (points_.change_sites() = sites).bonds.clear();
  placed_ = false;
}

void GaussianPairs::set_reach(double widths, double longest)
{
  if (widths == reach_widths_ && longest == longest_) return;
  reach_widths_ = widths;
  points_.list_near_pairs(longest_ = longest);
  placed_ = false;
}

auto GaussianPairs::term_of(std::uint32_t first, std::uint32_t second) const -> Term
{
  const PairSites &all = sites();
  const int i = all.atom[first], j = all.atom[second];
  const double *a = positions_ + std::size_t{3} * i, *b = positions_ + std::size_t{3} * j;
  const double share = second < all.own || !all.ghosts_are_mutual ? 1.0 : 0.0;
  return {i, j, share, {a[0] - b[0], a[1] - b[1], a[2] - b[2]}, {}};
}

void GaussianPairs::place(const double *positions, const double *widths, bool moved)
{
  positions_ = positions;
  if (std::exchange(placed_, true) && !moved) return;
  points_.place(positions);

  overlaps_.clear();
  scaled_r2_.clear();
  inverse_widths_.clear();
  for (const auto &[first, second] : points_.near_pairs()) {
    const Term term = term_of(first, second);
    const double r2 = squared_length(term.offset);
    const double width2 = square(widths[term.first]) + square(widths[term.second]);
    if (r2 >= square(reach_widths_) * width2 || r2 >= square(longest_)) continue;
    overlaps_.push_back(term);
    scaled_r2_.push_back(r2 / width2);
    inverse_widths_.push_back(1.0 / std::sqrt(width2));
  }
  screened_terms(1.0, scaled_r2_, energies_, forces_);
  for (std::size_t n = 0; n < overlaps_.size(); ++n) {
    const double eta = inverse_widths_[n];
    overlaps_[n].unit = {-eta * energies_[n], -eta * eta * eta * forces_[n]};
  }
}

void GaussianPairs::add_potentials(const double *charges, double *potentials)
{
  points_.add_potentials(positions_, charges, potentials);
  for (const Term &term : overlaps_) {
    potentials[term.first] += term.unit.energy * charges[term.second];
    potentials[term.second] += term.second_share * term.unit.energy * charges[term.first];
  }
}

PairTotals GaussianPairs::add(const PairArrays &arrays, double constant) const
{
  PairTotals totals;
  for (const Term &term : overlaps_) {
    const double charges = constant * arrays.charges[term.first] * arrays.charges[term.second];
    add_pair(arrays, term.first, term.second, term.second_share != 0.0, term.offset,
             {charges * term.unit.energy, charges * term.unit.force}, totals);
  }
  return totals;
}

std::size_t GaussianPairs::memory_bytes() const
{
  return bytes_of(points_, overlaps_, scaled_r2_, inverse_widths_, energies_, forces_);
}

}    // namespace se1p
