// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/simd_facts.h"

#include "host/inner_pair_styles.h"
#include "host/override.h"
#include "pair/thole_damping.h"

#include <algorithm>

namespace LAMMPS_NS {
namespace {

using se1p::StockOnly;

/// If there is none, the stock style has been initialized, unless it has no van der Waals part.
std::optional<StockOnly> stock_only_part(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style)
{
  Pair &stock = *style.stock;
  if (style.dispersionflag) return StockOnly::dispersion;
  constexpr int coulomb_bit = 1 << 1;    // lj/long/coul/long sets bit n for a long-range 1 / r^n
  int dimension = 0;
  if (const auto *orders = static_cast<int *>(stock.extract("ewald_order", dimension));
      orders && *orders != coulomb_bit)
    return StockOnly::flag_coul;
  if (style.is_tallied()) return StockOnly::tally;
  if (kind.has_coulomb() && has_inner_level(stock, *lmp->update, *lmp->neighbor))
    return StockOnly::inner_level;
  if (!kind.form) return std::nullopt;

  const Override<int> no_tables(stock.ncoultablebits, 0);
  init_without_lists(stock, *lmp->neighbor);
  if (!StockCoefficients(lmp).are_readable(stock, *kind.form, style.is_shifted()))
    return StockOnly::coefficient_layout;
  return kind.coulomb == StockStyle::Coulomb::thole ? TholeDamping::obstacle(lmp, stock)
                                                    : std::nullopt;
}

void measure_cutoffs(Pair &stock, const std::vector<double> &atoms, se1p::SimdFacts &facts)
{
  int dimension = 0;
  const auto *sigma = static_cast<double **>(stock.extract("sigma", dimension));
  const auto *epsilon = static_cast<double **>(stock.extract("epsilon", dimension));
  const int types = static_cast<int>(atoms.size()) - 1;
  double pairs = 0.0, volumes = 0.0, largest_volume = 0.0, most_sigmas = 0.0;
  for (int i = 1; sigma && epsilon && i <= types; ++i)
    for (int j = i; j <= types; ++j) {
      if (!stock.setflag[i][j] || epsilon[i][j] == 0.0 || sigma[i][j] == 0.0) continue;
      const double cutoff = stock.init_one(i, j), volume = cutoff * cutoff * cutoff;
      const double count = atoms[i] * atoms[j] * (i == j ? 1.0 : 2.0);
      pairs += count;
      volumes += count * volume;
      largest_volume = std::max(largest_volume, volume);
      most_sigmas = std::max(most_sigmas, cutoff / sigma[i][j]);
    }
  if (pairs == 0.0) return;
  facts.most_sigmas = most_sigmas;
  if (largest_volume > 0.0) facts.mean_volume = volumes / (pairs * largest_volume);
}

}    // namespace

se1p::SimdFacts simd_facts(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style,
                           se1p::SimdFacts keywords, const std::vector<double> &atoms)
{
  se1p::SimdFacts facts = keywords;
  if (!style.allocated) return facts;    // LAMMPS is about to refuse that
  facts.stock_only = stock_only_part(lmp, kind, style);
  if (!facts.stock_only && !kind.has_coulomb()) measure_cutoffs(*style.stock, atoms, facts);
  const int types = static_cast<int>(atoms.size()) - 1;
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j)
      if (style.setflag[i][j] && style.coulomb_scale(i, j) != 1.0) facts.is_scaled = true;
  return facts;
}

}    // namespace LAMMPS_NS
