// SPDX-License-Identifier: GPL-2.0-or-later

// A solver that may use a grid in single precision, against the Ewald-free sum.

#include "support/accuracy.h"
#include "support/matchers.h"

namespace se1p::testing {
namespace {

Settings allowing_single(double cutoff, double tolerance)
{
  Settings settings = settings_for(cutoff, tolerance);
  settings.single_precision = true;
  return settings;
}

/// Returns whether the grid was in single precision.
bool meets_in_single(const Yardstick &yardstick, const Settings &settings)
{
  const Yardstick::Measurement found = yardstick.measure(settings);
  EXPECT_LE(found.errors.force, settings.tolerance);
  return found.report.single_precision;
}

}    // namespace

TEST(SinglePrecision, IsUsedOnlyIfAllowedAndGoodEnough)
{
  const Yardstick water(water_cylinder(9.0, 50.0, 1), 100);
  EXPECT_FALSE(meets_in_single(water, settings_for(9.0, 1e-4)));
  EXPECT_TRUE(meets_in_single(water, allowing_single(9.0, 1e-4)));
  EXPECT_TRUE(meets_in_single(water, allowing_single(9.0, 1e-5)));
  EXPECT_FALSE(meets_in_single(water, allowing_single(9.0, 1e-9)));

  Settings wide = allowing_single(9.0, 1e-5), gaussian = wide;
  wide.support = 9;
  gaussian.window = WindowKind::gaussian;
  EXPECT_FALSE(meets_in_single(water, wide));
  EXPECT_FALSE(meets_in_single(water, gaussian));
}

TEST(SinglePrecision, GivesWayWhereThePotentialIsLarge)
{
  System neutral = random_box(3000, {60.0, 60.0, 12.0}, 2, 1.5), charged = neutral;
  for (double &q : charged.charges.charge) q = 1.0;
  const Settings settings = allowing_single(9.0, 1e-5);
  EXPECT_TRUE(meets_in_single(Yardstick(neutral, 60), settings));
  EXPECT_FALSE(meets_in_single(Yardstick(charged, 60), settings));
}

TEST(SinglePrecision, GivesWayWhenThePotentialGrowsInARun)
{
  // Charges change their signs, which leaves their density as it is.
  System system = random_box(3000, {60.0, 60.0, 12.0}, 2, 1.5);
  Solver solver(MPI_COMM_SELF, allowing_single(9.0, 1e-5));
  solver.evaluate(system.charges, system.period);
  EXPECT_TRUE(solver.report().single_precision);
  for (std::size_t step = 0; step < 10; ++step) {
    std::fill_n(system.charges.charge.begin(), 300 * (step + 1), 1.0);
    const Result &result = solver.evaluate(system.charges, system.period);
    EXPECT_LE(Yardstick(system, 30).errors(result.fields, solver.report().xi, 9.0).force, 1e-5)
        << step;
  }
  EXPECT_FALSE(solver.report().single_precision);
}

TEST(SinglePrecision, ServesStraysAndBodies)
{
  const System body = water_cylinder(8.0, 60.0, 3);
  const System system =
      with_stray_water(joined(body, shifted(body, {90.0, -70.0, 0.0})), 4, 200.0, 900.0, 4);
  const Yardstick::Measurement found = Yardstick(system, 150).measure(allowing_single(9.0, 1e-5));
  EXPECT_TRUE(found.report.single_precision);
  EXPECT_EQ(found.report.bodies, 2);
  EXPECT_GT(found.report.strays, 0U);
  EXPECT_LE(found.errors.force, 1e-5);
}

TEST(SinglePrecision, ThreadsGiveTheSameBitsEveryTime)
{
  const System water = water_cylinder(22.0, 40.0, 5);
  Settings settings = allowing_single(9.0, 1e-5);
  settings.threads = 3;
  Solver solver(MPI_COMM_SELF, settings);
  const std::vector<Field> first = solver.evaluate(water.charges, water.period).fields;
  for (int time = 0; time < 20; ++time) {
    const Result &result = solver.evaluate(water.charges, water.period);
    for (std::size_t i = 0; i < first.size(); ++i)
      ASSERT_EQ(result.fields[i].electric, first[i].electric);
  }
}

TEST(SinglePrecision, GivesEnergiesAndVirialsInAnyUnits)
{
  const System plain = random_box(40, {9.0, 6.0, 14.0}, 4, 1.5);
  const Totals exact = ewald_free_totals(plain);
  // Angstrom and the elementary charge, in SI and in cgs units; and units that overflow a float.
  for (const auto &[length, charge] :
       {std::pair{1.0, 1.0}, {1e-10, 1.6e-19}, {1e-8, 4.8e-10}, {1e10, 1e19}}) {
    SCOPED_TRACE(length);
    System system = plain;
    system.period *= length;
    for (std::size_t i = 0; i < system.size(); ++i) {
      for (double &x : system.charges.position[i]) x *= length;
      system.charges.charge[i] *= charge;
    }
    const double energy = charge * charge / length;
    Settings settings = allowing_single(9.0 * length, 1e-5 * energy / length);
    settings.radius = length;
    Solver solver(MPI_COMM_SELF, settings);
    const Totals found = whole_sum(solver, system);
    EXPECT_EQ(solver.report().single_precision, length <= 1.0);
    EXPECT_NEAR(found.energy / energy / 40, exact.energy / 40, 1e-4);
    for (int c = 0; c < 6; ++c) {
      EXPECT_NEAR(found.virial[c] / energy / 40, exact.virial[c] / 40, 1e-4);
      for (std::size_t i = 0; i < system.size(); ++i)
        EXPECT_NEAR(found.at[i].virial[c] * charge / energy, exact.at[i].virial[c], 1e-3);
    }
  }
}

}    // namespace se1p::testing
