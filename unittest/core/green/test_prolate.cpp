// SPDX-License-Identifier: GPL-2.0-or-later

// The prolate split, and the solver with it, against sums that know of no split.

#include "support/accuracy.h"
#include "support/matchers.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

Settings prolate_settings(double cutoff, double tolerance)
{
  Settings settings = settings_for(cutoff, tolerance);
  settings.split = Split::prolate;
  return settings;
}

void expect_the_request(const RandomCase &drawn, int seed)
{
  SCOPED_TRACE(::testing::Message() << seed << ": " << drawn.shape << " at " << drawn.tolerance);
  Settings settings = prolate_settings(drawn.cutoff, drawn.tolerance);
  settings.single_precision = seed % 2 == 0;
  const auto [report, errors] = Yardstick(drawn.system, 100).measure(settings);
  EXPECT_LE(errors.force, drawn.tolerance);
  EXPECT_LE(report.error(), drawn.tolerance);
  if (drawn.disordered) {
    EXPECT_LT(errors.force, 3.0 * report.error());
  }
}

}    // namespace

// A prolate function is its own Fourier transform on [-1, 1], which no other positive one is.
TEST(Prolate, IsAnEigenfunctionOfTheFiniteFourierTransform)
{
  for (const double c : {4.0, 11.0, 25.0}) {
    const Prolate &prolate = Prolate::near(c);
    const auto transform = [&](double y) {
      constexpr int nodes = 20000;
      double sum = 0.0;
      for (int n = 0; n < nodes; ++n) {
        const double x = (n + 0.5) / nodes;
        sum += prolate.chi(square(c * x)) * std::cos(c * x * y);
      }
      return sum;
    };
    const double precision = 0.1 * prolate.chi(c * c) + 1e-11;
    for (const double y : {0.1, 0.5, 0.8, 1.0})
      EXPECT_NEAR(transform(y) / transform(0.0), prolate.chi(square(c * y)), precision) << c;
    EXPECT_NEAR(prolate.chi(square(0.999999999 * prolate.band())), 0.0, 1e-3 * precision);
  }
}

TEST(Prolate, TheForceIsTheSlopeOfTheEnergyAndBothEndAtTheCutoff)
{
  for (double c = 4.0; c < 36.0; c += 2.5) {
    const Splitting splitting(Split::prolate, std::sqrt(0.5 * c) / 7.0, 7.0);
    const double level = 3.0 * c * std::exp(-c) + 1e-13;
    for (const double r : {0.01, 1.0, 3.0, 6.9}) {
      const auto energy = [&](double x) { return splitting.real_space(x * x, 0.0).energy; };
      EXPECT_NEAR((energy(r - 1e-4) - energy(r + 1e-4)) / 2e-4,
                  r * splitting.real_space(r * r, 0.0).force, 1e-4 * level + 1e-9);
    }
    const PairTerms last = splitting.real_space(49.0 - 1e-9);
    EXPECT_LT(std::abs(7.0 * last.energy), level) << c;
    EXPECT_LT(std::abs(343.0 * last.force), level) << c;
    EXPECT_EQ(splitting.real_space(49.1).force, 0.0);
  }
}

TEST(Prolate, TheRequestHoldsWithOnePeriod)
{
  for (int seed = 0; seed < seed_count(2 * shape_count); ++seed)
    expect_the_request(random_case(seed), seed);
}

TEST(Prolate, TheRequestHoldsInOtherCells)
{
  for (int seed = 0; seed < seed_count(3 * cell_shape_count); ++seed)
    expect_the_request(random_cell_case(seed), seed);
}

// The forces that the cutoff drops reach far, and add up in phase for waves at the end of the band.
TEST(Prolate, TheRequestHoldsForACrystalWithAnyBraggPeak)
{
  Random random(1);
  for (int seed = 0; seed < seed_count(12); ++seed) {
    const double side = random.uniform(2.5, 9.0);
    const Vec3 second{random.uniform(0.2, 0.5), random.uniform(0.0, 0.5), random.uniform(0.0, 0.5)};
    const int cells = 1 + seed % 6;
    RandomCase drawn{"polar crystal", {}, 7.0, random.log_uniform(1e-9, 1e-3), 2, false};
    drawn.system.other_cell = UnitCell::bulk(cells * side, cells * side, cells * side);
    for (int n = 0; n < cells * cells * cells; ++n) {
      const std::array<int, 3> cell{n % cells, n / cells % cells, n / cells / cells};
      for (const double ion : {0.0, 1.0})
        drawn.system.add({side * (cell[0] + ion * second[0]), side * (cell[1] + ion * second[1]),
                          side * (cell[2] + ion * second[2])},
                         1.0 - 2.0 * ion);
    }
    expect_the_request(drawn, seed);
  }
}

TEST(Prolate, EnergiesAndVirialsAreExactWithANetChargeAndWithLinks)
{
  const System tube = random_box(60, {9.0, 8.0, 21.0}, 3, 1.5);
  for (System system :
       {tube, with_stray_water(joined(tube, shifted(tube, {300.0, 0.0, 0.0})), 2, 500.0, 900.0, 3),
        random_cell(30, {}, 11.0, 3), random_cell(30, UnitCell::slab(14.0, 17.0, -8.5), 11.0, 3),
        random_cell(30, UnitCell::slab(14.0, 17.0), 0.1, 3),
        random_cell(30, UnitCell::bulk(12.0, 14.0, 17.0, 5.0, -4.0, 7.0), 0.0, 3)}) {
    SCOPED_TRACE(::testing::Message() << system.cell().periods() << " periods, " << system.size());
    system.charges.charge[0] = 4.0;
    Solver solver(MPI_COMM_SELF, prolate_settings(8.0, 1e-10));
    const Totals found = whole_sum(solver, system), exact = exact_totals(system);
    EXPECT_EQ(solver.report().strays > 0, system.size() > 120);
    EXPECT_NEAR(found.energy, exact.energy, 1e-8);
    EXPECT_LT(largest_difference(found.virial, exact.virial), 1e-7);
    for (std::size_t i = 0; i < system.size(); ++i) {
      EXPECT_NEAR(found.at[i].potential, exact.at[i].potential, 2e-9);
      EXPECT_LT(largest_difference(found.at[i].virial, exact.at[i].virial), 2e-8);
    }
  }
}

TEST(Prolate, TheBandwidthRisesWithTheCharges)
{
  System system = random_cell(130, UnitCell::slab(14.0, 17.0), 12.0, 4);
  Solver solver(MPI_COMM_SELF, prolate_settings(7.0, 1e-5));
  EXPECT_THAT(error_of([&] { solver.real_space(1.0); }), ::testing::HasSubstr("until it is tuned"));
  solver.evaluate(system.charges, system.cell());
  for (double &q : system.charges.charge) q *= 3.0;
  const Yardstick yardstick(system, 60);
  for (const bool adopted : {false, true}) {
    const Result &result = solver.evaluate(system.charges, system.cell());
    EXPECT_EQ(solver.report().next_xi == solver.report().xi, adopted);
    const Splitting splitting(solver.settings(), solver.report().xi);
    EXPECT_EQ(solver.real_space(9.0).force, splitting.real_space(9.0).force);
    // Until then, the error beyond the cutoff is that of the new split, as is all else.
    EXPECT_LE(yardstick.errors(result.fields, splitting, 7.0).force, 1e-5);
    solver.adopt_xi();
  }
}

TEST(Prolate, NeedsFarFewerGridPointsThanTheGaussian)
{
  const System water = water_cylinder(12.0, 40.0, 1);
  const auto points = [&](const Settings &settings) {
    const auto [x, y, z] =
        Solver(MPI_COMM_SELF, settings).tune(water.charges, water.period).spacing;
    return 1.0 / (x * y * z);
  };
  Settings gaussian = settings_for(7.0, 1e-5), prolate = prolate_settings(7.0, 1e-5);
  gaussian.support = prolate.support = 6;
  EXPECT_LT(points(prolate), 0.5 * points(gaussian));
  prolate.method = Method::direct;
  EXPECT_THAT(error_of([&] { points(prolate); }), ::testing::HasSubstr("Gaussian split only"));
}

}    // namespace se1p::testing
