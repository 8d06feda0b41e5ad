// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/numerics.h"
#include "core/pairs/pair_table.h"

#include <gtest/gtest.h>

namespace se1p {
namespace {

template <class Formula> PairTable table_of(Formula formula, TableQuality quality)
{
  const auto function = [&](const std::vector<double> &distances, std::vector<PairTerms> &terms) {
    terms.clear();
    for (const double r : distances) terms.push_back(formula(r));
  };
  return tabulate(function, {10.0, quality, 0.6, true});
}

PairTerms looked_up(const PairTable &table, double r)
{
  const double r2 = r * r, place = std::ldexp(r2, -std::ilogb(r2)) * table.density;
  const auto piece = static_cast<std::size_t>(octave_interval(r2, table.density) -
                                              octave_interval(table.start2, table.density)) +
      (r2 >= table.break2 ? 1 : 0);
  const double share = place - std::floor(place);
  PairTerms terms{};
  for (std::size_t power = table.terms; power-- > 0;) {
    terms.energy = terms.energy * share + table.energy.at(piece * table.terms + power);
    terms.force = terms.force * share + table.force.at(piece * table.terms + power);
  }
  return terms;
}

PairTerms inverse_twelfth(double r)
{
  const double energy = 1e6 * std::pow(r, -12);
  return {energy, 12 * energy / square(r)};
}

TEST(PairTable, MeetsItsQualityUpToTheWall)
{
  for (const auto &[quality, error] :
       {std::pair{TableQuality::single, 2e-7}, std::pair{TableQuality::full, 1e-10},
        std::pair{TableQuality::full_cubic, 1e-10}}) {
    const PairTable table = table_of(inverse_twelfth, quality);
    EXPECT_TRUE(table.is_complete);
    EXPECT_GT(inverse_twelfth(std::sqrt(table.start2)).energy, 100 * 0.6);
    for (double r = 9.9999; r * r > table.start2; r *= 0.9993) {
      const auto [energy, force] = inverse_twelfth(r);
      const double least = 0.01 * 0.6;
      ASSERT_NEAR(looked_up(table, r).energy, energy, 2 * error * std::max(energy, least)) << r;
      ASSERT_NEAR(looked_up(table, r).force, force, 2 * error * std::max(force, least / square(r)))
          << r;
    }
  }
}

TEST(PairTable, KeepsAKinkInItsPlace)
{
  constexpr double kink = 7.3456;
  const auto bent = [](double r) {
    return r < kink ? PairTerms{kink - r, 1 / r} : PairTerms{2 * (kink - r), 2 / r};
  };
  const PairTable table = table_of(bent, TableQuality::full);
  EXPECT_TRUE(table.is_complete);
  for (const double r : {1.0, kink - 1e-4, kink + 1e-4, 9.0}) {
    EXPECT_NEAR(looked_up(table, r).energy, bent(r).energy, 1e-8) << r;
    EXPECT_NEAR(looked_up(table, r).force, bent(r).force, 1e-8) << r;
  }
}

TEST(PairTable, OwnsUpToAFunctionThatItCannotFollow)
{
  const auto stairs = [](double r) { return PairTerms{std::floor(10.4567 - r), 0.0}; };
  EXPECT_FALSE(table_of(stairs, TableQuality::single).is_complete);
}

}    // namespace
}    // namespace se1p
