// SPDX-License-Identifier: GPL-2.0-or-later

// The promise: the measured rms force error is at most the request, and the log says how large.

#include "simulation.h"
#include "support/back_end.h"
#include "support/cloud_wall.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

const char *const stock_pair = "pair_style lj/cut/coul/long 10.0\npair_coeff * * 0.0 1.0";

void expect_promise(const Yardstick &yardstick, const Script &script, bool disordered = true)
{
  Simulation simulation(yardstick.system(), script);
  simulation.run("run 0 post no");
  const double measured = yardstick.force_error(simulation.forces());
  const std::string log = simulation.log();
  EXPECT_LE(measured, script.accuracy);
  EXPECT_THAT(log, Not(HasSubstr("cannot meet")));
  if (disordered) {
    EXPECT_LT(
        std::abs(std::log(number_after(log, "estimated relative force accuracy = ") / measured)),
        std::log(3.0));
  }
}

void expect_promise_with_stock_pair(const System &system)
{
  const Yardstick yardstick(system, 400);
  Script script;
  script.pair = stock_pair;
  for (const double accuracy : {1e-4, 1e-5, 1e-6}) {
    SCOPED_TRACE(accuracy);
    script.accuracy = accuracy;
    expect_promise(yardstick, script);
  }
}

}    // namespace

TEST(Accuracy, Cube)
{
  expect_promise_with_stock_pair(random_box(1000, {30.0, 30.0, 30.0}, 1, 2.0));
}

TEST(Accuracy, WaterPore) { expect_promise_with_stock_pair(water_cylinder(20.0, 100.0, 1)); }

TEST(Accuracy, ThinTube) { expect_promise_with_stock_pair(water_cylinder(7.0, 800.0, 1)); }

TEST(Accuracy, VacuumAndUnchargedAtomsChangeNothing)
{
  const System tube = water_cylinder(6.0, 40.0, 2);
  System crowd = shifted(random_box(5000, {80.0, 80.0, 40.0}, 3), {-40.0, -40.0, 0.0});
  for (double &q : crowd.charges.charge) q = 0.0;
  Script wide;
  wide.vacuum = 300.0;
  Simulation snug(tube), among(joined(tube, crowd), wide);
  snug.run("run 0 post no");
  among.run("run 0 post no");
  std::vector<Vec3> forces = among.forces();
  forces.resize(tube.size());
  EXPECT_LT(largest_difference(forces, snug.forces()), 1e-13);
  snug.expect_exact();
}

TEST(Accuracy, EveryUnitSystem)
{
  struct Units {
    const char *name;
    double angstrom, charge, coulomb_constant;    // as the manual of LAMMPS defines them
  };
  for (const Units &units : {Units{"metal", 1.0, 1.0, 14.399645},
                             {"lj", 1.0, 1.0, 1.0},
                             {"nano", 0.1, 1.0, 230.7078669},
                             {"si", 1e-10, 1.6021765e-19, 8.9876e9},
                             {"cgs", 1e-8, 4.8032044e-10, 1.0}}) {
    SCOPED_TRACE(units.name);
    System system = charged_ions();
    system.period *= units.angstrom;
    for (std::size_t i = 0; i < system.size(); ++i) {
      for (double &x : system.charges.position[i]) x *= units.angstrom;
      system.charges.charge[i] *= units.charge;
    }
    Script script;
    script.units = units.name;
    script.vacuum = units.angstrom;
    script.accuracy = 1e-5;
    // In the last three, the stock style's table would start beyond the cutoff.
    for (const char *style : {"coul/long/exact ", "coul/long "}) {
      script.pair = text("neighbor ", units.angstrom, " bin\npair_style ", style,
                         9.0 * units.angstrom, "\npair_coeff * *");
      Simulation simulation(system, script);
      simulation.unit = units.coulomb_constant;
      simulation.run("run 0 post no");
      const double error = Yardstick(system, 60).force_error(simulation.forces()) /
          std::pow(units.charge / units.angstrom, 2);
      EXPECT_LE(error, 1e-5) << style;
      EXPECT_GT(error, 1e-6) << style;
      EXPECT_NEAR(number_after(simulation.log(), "relative force accuracy = ") / error, 1.0, 0.2)
          << style;
    }
  }
}

TEST(Accuracy, TheThreeSumsAgreeToTwelveDigits)
{
  const System system = charged_ions();
  const Yardstick yardstick(system, system.size());
  for (const std::string &style : {text("se1p", tested_suffix), text("ewald/1p")}) {
    Script script;
    script.kspace = style;
    script.accuracy = 1e-13;
    Simulation simulation(system, script);
    simulation.run("run 0 post no");
    EXPECT_LE(yardstick.force_error(simulation.forces()), 1e-13) << style;
    EXPECT_NEAR(simulation.energy() / 60, ewald_free_totals(system).energy / 60, 1e-12) << style;
  }
}

TEST(Accuracy, TheBackEndsAgree)
{
  Script plain;
  plain.kspace = "se1p";
  if (*tested_suffix == '\0') GTEST_SKIP() << "this build has one back end";
  for (const char *window : {"spline", "kaiser", "gaussian"}) {
    Simulation tested(water_cylinder(9.0, 30.0, 4)), reference(water_cylinder(9.0, 30.0, 4), plain);
    for (Simulation *simulation : {&tested, &reference})
      simulation->run(text("kspace_modify force 1e-3 window ", window, "\nrun 0 post no"));
    EXPECT_LT(coulomb * largest_difference(tested.forces(), reference.forces()), 1e-10) << window;
  }
}

TEST(Accuracy, TheBackEndsAgreeForEveryBoundaryAndWithTip4p)
{
  if (*tested_suffix == '\0') GTEST_SKIP() << "this build has one back end";
  for (const UnitCell &cell : {UnitCell(), UnitCell(24.0), UnitCell::slab(22.0, 24.0, 4.0),
                               UnitCell::bulk(21.0, 22.0, 24.0, 3.0, -2.0, 4.0)})
    for (const auto &[style, pair] : {std::pair{"se", "lj/cut/coul/long 9"},
                                      {"se/tip4p", "lj/cut/tip4p/long 1 2 1 1 0.15 9"}}) {
      SCOPED_TRACE(text(style, " with ", cell.periods(), " periods"));
      System system = water_cylinder(9.0, 24.0, 4);
      system.other_cell = cell;
      Script plain;
      plain.molecules = true;
      plain.accuracy = 1e-5;
      plain.pair = text("pair_style ", pair, "\npair_coeff * * 0.0 1.0");
      plain.kspace = style;
      Script with_back_end = plain;
      with_back_end.kspace += tested_suffix;
      Simulation tested(system, with_back_end), reference(system, plain);
      for (Simulation *simulation : {&tested, &reference}) simulation->run("run 0 post no");
      EXPECT_THAT(tested.log(), HasSubstr("stencil order")) << "the grid is in use";
      EXPECT_LT(coulomb * largest_difference(tested.forces(), reference.forces()), 1e-10);
      EXPECT_NEAR(tested.energy(), reference.energy(), 1e-9);
      EXPECT_LT(largest_difference(tested.virial(), reference.virial()), 1e-9);
    }
}

TEST(Sweep, RandomShapesAxesCutoffsAndTolerances)
{
  for (std::uint64_t seed = 0; seed < std::uint64_t{4} * shape_count; ++seed) {
    const RandomCase drawn = random_case(seed);
    SCOPED_TRACE(text("seed ", seed, ", ", drawn.shape));
    Script script;
    script.axis = drawn.axis;
    script.accuracy = drawn.tolerance;
    script.pair = text("pair_style coul/long/exact ", drawn.cutoff, "\npair_coeff * *");
    expect_promise(Yardstick(drawn.system, 400), script, drawn.disordered);
  }
}

TEST(Published, CloudWall)
{
  for (const int count : {300, 2400, 19200, 153600}) {
    const auto wall = read_cloud_wall(count);
    if (!wall) GTEST_SKIP() << "the published values are not there: set SE1P_REFERENCE_DIR";
    for (const double accuracy : {1e-4, 1e-5, 1e-6}) {
      Script script;
      script.units = "lj";
      script.accuracy = accuracy;
      script.pair = "pair_style coul/long/exact 4.5\npair_coeff * *";
      Simulation simulation(wall->system, script);
      simulation.unit = 1.0;
      simulation.run("run 0 post no");
      const std::vector<Atom> atoms = simulation.atoms();
      double sum = 0.0;
      for (int i = 0; i < count; ++i)
        for (int axis = 0; axis < 3; ++axis)
          sum += std::pow(
              atoms[i].force[axis] - atoms[i].charge * wall->published[i].electric[axis], 2);
      EXPECT_LE(std::sqrt(sum / count), accuracy) << count << " charges";
    }
  }
}

}    // namespace se1p::testing
