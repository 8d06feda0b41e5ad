// SPDX-License-Identifier: GPL-2.0-or-later

// The error while the charges change under one solver, against the Ewald-free sum.

#include "support/accuracy.h"
#include "support/matchers.h"

#include <algorithm>

namespace se1p::testing {
namespace {

constexpr double watched_cutoff = 10.0, watched_tolerance = 1e-5;

/// The error of one evaluation over the tolerance. The caller then takes up a new xi, if it can.
double error_ratio(se1p::Solver &solver, const System &system, bool adopts = true)
{
  const Result &result = solver.evaluate(system.charges, system.period);
  const double error =
      Yardstick(system, 300).errors(result.fields, solver.report().xi, watched_cutoff).force;
  if (adopts) solver.adopt_xi();
  return error / solver.settings().tolerance;
}

System with_charges_times(System system, double factor)
{
  for (double &q : system.charges.charge) q *= factor;
  return system;
}

System shaken(System system, double distance, Random &random)
{
  for (Vec3 &position : system.charges.position) {
    const Vec3 direction = random.direction();
    for (int axis = 0; axis < 3; ++axis) position[axis] += distance * direction[axis];
  }
  return system;
}

/// A force that is too strong by this share of the bare one within a radius.
class ShortRangeError : public PairError {
 public:
  static constexpr double share = 1e-6, radius = 0.1;

  std::vector<double> at(double /*xi*/, const std::vector<double> &r2) const override
  {
    std::vector<double> errors;
    errors.reserve(r2.size());
    for (const double d2 : r2)
      errors.push_back(d2 < radius * radius ? share * std::pow(d2, -1.5) : 0.0);
    return errors;
  }
};

}    // namespace

TEST(AccuracyControl, AllValuesAreRightInTheEvaluationThatOutgrowsXi)
{
  for (const Method method : {Method::mesh, Method::direct}) {
    // The period is shorter than the cutoff, the charge is not zero, and one charge is a probe.
    System system = random_box(41, {16.0, 16.0, 7.0}, 1, 2.0);
    system.charges.charge[3] = 0.0;
    Settings settings = settings_for(watched_cutoff, 1e-7);
    settings.method = method;
    se1p::Solver solver(MPI_COMM_SELF, settings);
    const double xi = solver.tune(with_charges_times(system, 1e-2).charges, system.period).xi;

    const Totals exact = ewald_free_totals(system), found = whole_sum(solver, system);
    EXPECT_EQ(solver.report().xi, xi);
    EXPECT_GT(solver.report().next_xi, 1.2 * xi);
    EXPECT_NEAR(found.energy / 41, exact.energy / 41, 1e-7);
    EXPECT_LT(largest_difference(found.virial, exact.virial) / 41, 1e-6);
    const std::vector<Field> again = solver.fields_of(system.charges.charge);
    for (std::size_t i = 0; i < system.size(); ++i) {
      EXPECT_LT(largest_difference(found.at[i].electric, exact.at[i].electric), 2e-7);
      EXPECT_NEAR(found.at[i].potential, exact.at[i].potential, 1e-6);
      EXPECT_NEAR(again[i].potential + real_space(system, i, xi, watched_cutoff).potential -
                      M_2_SQRTPI * xi * system.charges.charge[i],
                  exact.at[i].potential, 1e-6);
      if (i != 3) {
        EXPECT_LT(largest_difference(found.at[i].virial, exact.at[i].virial), 2e-6);
      }
    }
    // Whether or not the caller ever takes up the new value.
    EXPECT_LE(error_ratio(solver, system), 1.0);
    EXPECT_GT(solver.report().xi, 1.2 * xi);
    EXPECT_LE(error_ratio(solver, system), 1.0);
    EXPECT_EQ(solver.history().retunings, 1);
    EXPECT_LE(solver.history().largest_error, 1e-7);
  }
}

TEST(AccuracyControl, ChargesThatGatherAlongThePeriodOrOnAFace)
{
  for (const int axis : {2, 0}) {
    System system =
        random_box(200, {axis == 0 ? 80.0 : 16.0, 16.0, axis == 2 ? 400.0 : 30.0}, 2, 3.0);
    se1p::Solver solver(MPI_COMM_SELF, settings_for(watched_cutoff, watched_tolerance));
    for (int step = 0; step < 200; ++step) {
      for (Vec3 &position : system.charges.position) position[axis] *= 0.987;
      if (step % 8 == 0) {
        EXPECT_LE(error_ratio(solver, system), 1.0) << "axis " << axis << ", step " << step;
      } else {
        solver.evaluate(system.charges, system.period);
        solver.adopt_xi();
      }
    }
    EXPECT_GT(solver.history().retunings, 0);
    EXPECT_LE(solver.history().largest_error, watched_tolerance);
  }
}

TEST(AccuracyControl, AWarmCrystalThatIsAMeltInTheNextEvaluation)
{
  // The crystal's grid is coarsened, and the melt is no denser.
  Random random(3);
  const System crystal = shaken(rock_salt({8, 8, 20}, 2.8), 0.35, random);
  se1p::Solver solver(MPI_COMM_SELF, settings_for(watched_cutoff, watched_tolerance));
  solver.tune(crystal.charges, crystal.period);
  EXPECT_LE(error_ratio(solver, random_box(crystal.size(), {20.0, 20.0, crystal.period}, 4, 1.0)),
            1.0);
  EXPECT_EQ(solver.history().retunings, 1);
}

TEST(AccuracyControl, ASteadyLiquidIsMeasuredSeldomButNotNever)
{
  const System water = water_cylinder(8.0, 50.0, 1);
  se1p::Solver solver(MPI_COMM_SELF, settings_for(watched_cutoff, 1e-3));
  Random random(5);
  std::vector<System> frames;
  frames.reserve(20);
  for (int n = 0; n < 20; ++n)
    frames.push_back(shaken(shifted(water, {0.0, 0.0, 1.7 * n}), 0.02, random));
  int evaluations = 0;
  for (; solver.history().measurements < 2 && evaluations < 20000; ++evaluations)
    solver.evaluate(frames[evaluations % 20].charges, water.period);
  EXPECT_GT(evaluations, 1000);
  EXPECT_EQ(solver.history().measurements, 2);
  EXPECT_EQ(solver.history().retunings, 0);
}

TEST(AccuracyControl, ChargesThatHaveChangedAreMeasuredSoonAgainAndThenEverLessOften)
{
  const System system = random_box(100, {16.0, 16.0, 20.0}, 6, 2.0);
  se1p::Solver solver(MPI_COMM_SELF, settings_for(watched_cutoff, 1e-3));
  std::vector<int> measured;
  for (int step = 0; step < 1000; ++step) {
    const int before = solver.history().measurements;
    solver.evaluate(with_charges_times(system, step < 100 ? 1.0 : 1.15).charges, system.period);
    if (solver.history().measurements > before) measured.push_back(step);
  }
  EXPECT_THAT(measured, ::testing::ElementsAre(0, 100, 150, 250, 450, 850));
}

TEST(AccuracyControl, TheOrderOfTheChargesDoesNotChangeTheTuning)
{
  const System system = water_cylinder(12.0, 60.0, 1);
  Charges reversed = system.charges;
  std::reverse(reversed.position.begin(), reversed.position.end());
  std::reverse(reversed.charge.begin(), reversed.charge.end());

  se1p::Solver first(MPI_COMM_SELF, settings_for(watched_cutoff, watched_tolerance)),
      second(MPI_COMM_SELF, first.settings());
  const Report a = first.tune(system.charges, system.period),
               b = second.tune(reversed, system.period);
  EXPECT_EQ(a.xi, b.xi);
  EXPECT_EQ(a.grid, b.grid);
  EXPECT_EQ(a.spacing, b.spacing);
  EXPECT_NEAR(a.error() / b.error(), 1.0, 1e-8);
}

TEST(AccuracyControl, OneClosePairAmongManyChargesIsFound)
{
  System system = random_box(5000, {40.0, 40.0, 60.0}, 6, 1.0);
  system.charges.position[1] = system.charges.position[0];
  system.charges.position[1][2] += system.period + 0.02;
  const ShortRangeError pair_error;
  Settings settings = settings_for(watched_cutoff, 1e-3);
  settings.pair_error = &pair_error;
  const double expected = ShortRangeError::share / (0.02 * 0.02) * std::sqrt(2.0 / 5000);
  EXPECT_NEAR(se1p::Solver(MPI_COMM_SELF, settings).tune(system.charges, system.period).pair_error,
              expected, 1e-8 * expected);
}

}    // namespace se1p::testing
