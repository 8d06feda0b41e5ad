// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/exact_pairs.h"

#include <algorithm>

namespace se1p {

void ExactPairs::take(const PairSites &sites, const Near *near)
{
  bonds_ = sites.bonds;
  std::stable_sort(bonds_.begin(), bonds_.end(),
                   [](const auto &a, const auto &b) { return a.factor < b.factor; });
  near_.clear();
  if (!near) return;
  Near bonded;
  for (const PairSites::Bond &bond : bonds_) {
    bonded.push_back({bond.first, bond.second});
    bonded.push_back({bond.second, bond.first});
  }
  std::sort(bonded.begin(), bonded.end());
  std::copy_if(near->begin(), near->end(), std::back_inserter(near_), [&](const auto &pair) {
    return !std::binary_search(bonded.begin(), bonded.end(), pair);
  });
}

PairTotals ExactPairs::add(const Interaction &interaction, const PairSites &sites,
                           const PairArrays &arrays)
{
  const auto take_within = [&](std::uint32_t a, std::uint32_t b, auto limit2) {
    const std::size_t i = sites.atom[a], j = sites.atom[b];
    const double *x = arrays.positions + 3 * i, *y = arrays.positions + 3 * j;
    const Vec3 offset{x[0] - y[0], x[1] - y[1], x[2] - y[2]};
    const double r2 = square(offset[0]) + square(offset[1]) + square(offset[2]);
    if (r2 >= limit2(arrays.types[i], arrays.types[j])) return;
    taken_.push_back({i, j, b < sites.own || !sites.ghosts_are_mutual, offset});
    pairs_.push_back({arrays.types[i], arrays.types[j], std::sqrt(r2)});
  };

  taken_.clear();    // the source may have thrown
  pairs_.clear();
  PairTotals totals;
  const bool with_excluded = interaction.tabulated.value().excluded_pairs_act;
  for (std::size_t n = 0; n < bonds_.size(); ++n) {
    const auto &[first, second, factor] = bonds_[n];
    if (factor == 0.0 && !with_excluded) continue;
    take_within(first, second, [&](int, int) { return square(interaction.cutoff); });
    if (n + 1 == bonds_.size() || bonds_[n + 1].factor != factor)
      add_taken(interaction, arrays, factor, totals);
  }

  for (const auto &[first, second] : near_)
    take_within(first, second, [&](int i, int j) { return interaction.table_start2(i, j); });
  had_close_ = had_close_ || !taken_.empty();
  add_taken(interaction, arrays, 1.0, totals);
  return totals;
}

void ExactPairs::add_taken(const Interaction &interaction, const PairArrays &arrays, double factor,
                           PairTotals &totals)
{
  if (taken_.empty()) return;

  interaction.tabulated.value().source(pairs_, factor, terms_);
  for (std::size_t n = 0; n < taken_.size(); ++n) {
    const auto &[first, second, to_both, offset] = taken_[n];
    const double scale = interaction.is_of_charges()
        ? arrays.charges[first] * arrays.charges[second] / square(interaction.unit_charge)
        : 1.0;
    add_pair(arrays, first, second, to_both, offset,
             {scale * terms_[n].energy, scale * terms_[n].force}, totals);
  }
  taken_.clear();
  pairs_.clear();
}

}    // namespace se1p
