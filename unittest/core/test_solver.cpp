// SPDX-License-Identifier: GPL-2.0-or-later

// The public interface, against the Ewald-free sum.

#include "support/accuracy.h"
#include "support/back_end.h"
#include "support/matchers.h"

using ::testing::HasSubstr;

namespace se1p::testing {
namespace {

Settings tight(Method method = Method::mesh)
{
  Settings settings = settings_for(9.0, 1e-13);
  settings.method = method;
  settings.radius = 3.0;
  settings.gridder = tested_gridder;
  return settings;
}

System charged_cell()
{
  System system = random_box(40, {9.0, 6.0, 14.0}, 4, 1.5);
  system.charges.charge[0] = 3.0;
  return system;
}

Totals whole_sum(const System &system, const Settings &settings)
{
  se1p::Solver solver(MPI_COMM_SELF, settings);
  return testing::whole_sum(solver, system);
}

}    // namespace

TEST(Solver, BothMethodsGiveTheEwaldFreeSum)
{
  const System system = charged_cell();
  const Totals exact = ewald_free_totals(system, 3.0);
  for (const Method method : {Method::mesh, Method::direct}) {
    const Totals found = whole_sum(system, tight(method));
    EXPECT_NEAR(found.energy / 40, exact.energy / 40, 1e-12);
    EXPECT_LT(largest_difference(found.virial, exact.virial) / 40, 1e-12);
    for (std::size_t i = 0; i < system.size(); ++i) {
      EXPECT_NEAR(found.at[i].potential, exact.at[i].potential, 1e-12);
      EXPECT_LT(largest_difference(found.at[i].electric, exact.at[i].electric), 1e-12);
      EXPECT_LT(largest_difference(found.at[i].virial, exact.at[i].virial),
                1e-11);    // forces times lengths near 10
    }
  }
}

TEST(Solver, AlternatingChainHasMinusLn2AnIon)
{
  for (const Method method : {Method::mesh, Method::direct})
    for (const int ions : {2, 30})
      EXPECT_NEAR(whole_sum(rock_salt({1, 1, ions}, 1.0), tight(method)).energy / ions,
                  -std::log(2.0), 1e-12);
}

TEST(Solver, ChargedEnergyDependsOnNoChoiceAndDoublesWithTheCell)
{
  const System system = charged_cell();
  const double energy = ewald_free_totals(system, 3.0).energy, tolerance = 40 * 1e-12;
  Settings other_xi = tight(), other_padding = tight();
  other_xi.xi = 0.8;
  other_padding.upsampling = Upsampling{3.0, 5.0, 1000};
  other_padding.window = WindowKind::gaussian;
  EXPECT_NEAR(whole_sum(system, other_xi).energy, energy, tolerance);
  EXPECT_NEAR(whole_sum(system, other_padding).energy, energy, tolerance);
  EXPECT_NEAR(whole_sum(shifted(system, {-300.3, 71.7, 95.1}), tight()).energy, energy, tolerance);
  EXPECT_NEAR(whole_sum(replicated(system, 2), tight()).energy, 2 * energy, 2 * tolerance);
}

TEST(Solver, WorksInAnyUnits)
{
  constexpr double length = 1e-10, charge = 1.6e-19;
  System system = charged_cell();
  system.period *= length;
  for (std::size_t i = 0; i < system.size(); ++i) {
    for (double &x : system.charges.position[i]) x *= length;
    system.charges.charge[i] *= charge;
  }
  const Settings settings = settings_for(9.0 * length, 1e-6 * charge * charge / (length * length));
  const double ratio = Yardstick(system, 40).measure(settings).errors.force / settings.tolerance;
  EXPECT_LE(ratio, 1.0);
  EXPECT_GT(ratio, 0.1);
}

TEST(Solver, GivesThePotentialAtAPointWithoutCharge)
{
  System system = charged_cell();
  system.add({-5.0, 2.0, 1.0}, 0.0);
  se1p::Solver solver(MPI_COMM_SELF, tight());
  const double far = solver.evaluate(system.charges, system.period).fields[40].potential;
  EXPECT_NEAR(far + real_space(system, 40, solver.report().xi, 9.0).potential,
              ewald_free(system, {40}, 3.0)[0].potential, 1e-12);
}

TEST(Solver, ALimitThatTheGridJustMeetsIsEnough)
{
  const Yardstick yardstick(charged_cell(), 40);
  Settings settings = settings_for(9.0, 1e-5);
  const auto grid = yardstick.measure(settings).report.grid;
  settings.max_points = 1.0 * grid[0] * grid[1] * grid[2];
  EXPECT_LE(yardstick.measure(settings).errors.force, 1e-5);
}

TEST(Solver, RejectsBadInputAndCarriesOn)
{
  const auto constructing = [](auto change) {
    Settings settings = tight();
    change(settings);
    return error_of([&] { const se1p::Solver solver(MPI_COMM_SELF, settings); });
  };
  EXPECT_THAT(constructing([](Settings &s) { s.cutoff = 0.0; }),
              HasSubstr("cutoff must be positive"));
  EXPECT_THAT(constructing([](Settings &s) { s.tolerance = NAN; }),
              HasSubstr("tolerance must be positive"));
  EXPECT_THAT(constructing([](Settings &s) { s.support = 17; }), HasSubstr("from 2 to 16"));
  Settings no_spacing = settings_for(9.0, 1e-5);
  no_spacing.grid = {{0, 0, 8}, {}};
  EXPECT_THAT(error_of([&] { se1p::Solver(MPI_COMM_SELF, no_spacing).tune({}, 10.0); }),
              HasSubstr("spacing along each open axis must be positive"));

  se1p::Solver solver(MPI_COMM_SELF, settings_for(9.0, 1e-5));
  const System good = charged_cell();
  const double energy = solver.evaluate(good.charges, good.period, {true}).energy;
  const auto evaluating = [&](auto change) {
    System system = good;
    change(system);
    return error_of([&] { solver.evaluate(system.charges, system.period); });
  };
  EXPECT_THAT(evaluating([](System &s) { s.period = -1.0; }), HasSubstr("period"));
  EXPECT_THAT(evaluating([](System &s) { s.charges.position[3][1] = NAN; }), HasSubstr("position"));
  EXPECT_THAT(evaluating([](System &s) { s.charges.position[3][2] = 1e300; }),
              HasSubstr("position"));
  EXPECT_THAT(evaluating([](System &s) { s.charges.charge[3] = HUGE_VAL; }),
              HasSubstr("charge is not finite"));
  EXPECT_THAT(evaluating([](System &s) { s.charges.charge.pop_back(); }), HasSubstr("same length"));
  EXPECT_THAT(evaluating([](System &s) { s.charges.position[3][0] = 1e9; }),
              HasSubstr("span 1e+09"));
  EXPECT_THAT(evaluating([](System &s) {
                s.charges.position[3] = {1e200, -1e200, 0.0};
              }),
              HasSubstr("span 1e+200"));
  EXPECT_THAT(evaluating([](System &s) { s.period = 1e12; }), HasSubstr("over the limit"));
  EXPECT_THAT(evaluating([](System &s) { s.period = 1e-5; }), HasSubstr("period"));
  EXPECT_NEAR(solver.evaluate(good.charges, good.period, {true}).energy, energy, 1e-3);
}

}    // namespace se1p::testing
