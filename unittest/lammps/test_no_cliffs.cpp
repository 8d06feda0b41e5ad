// SPDX-License-Identifier: GPL-2.0-or-later

// What must not make a run with the suffix slower than without it, as far as a count can show that.

#include "simulation.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

Script suffix_script(const std::string &solver = "pppm")
{
  Script script;
  script.kspace = solver;
  script.accuracy = 1e-5;
  script.pair = "pair_style lj/cut/coul/long 9\npair_coeff * * 0 1";
  return script;
}

System salt() { return random_cell(60, UnitCell::bulk(12.0, 11.0, 13.0), 0.0, 1, 2.0); }

/// A run that tunes measures the error as it starts.
bool has_tuned(Simulation &simulation)
{
  return number_after(simulation.log(), "measurements = ") > 0;
}

}    // namespace

TEST(NoCliffs, SmallMovesKeepTheParametersAndAnythingElseTunesAgain)
{
  for (const auto &[change, tunes] :
       {std::pair{"displace_atoms all random 0.01 0.01 0.01 1 units box", false},
        {"set atom 5 x 3.3", false},
        {"displace_atoms all random 0.5 0.5 0.5 1 units box", true},
        {"variable twice atom 2*q\nset group all charge v_twice", true},
        {"change_box all x scale 1.1 remap", true},
        {"pair_style lj/cut/coul/long 5\npair_coeff * * 0 1", true},
        {"compute part all pe pair", true},
        {"kspace_modify force 3e-4", true}}) {
    SCOPED_TRACE(change);
    Simulation simulation(salt(), suffix_script(), MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run("run 0 post no");
    EXPECT_TRUE(has_tuned(simulation));
    simulation.run(text(change, "\nrun 0 post no"));
    EXPECT_EQ(has_tuned(simulation), tunes);
    simulation.expect_exact();
  }
}

TEST(NoCliffs, ManySmallMovesStayAccurate)
{
  Simulation simulation(salt(), suffix_script(), MPI_COMM_WORLD, {"-sf", "simd"});
  for (int run = 1; run <= 60; ++run) {
    simulation.run("change_box all x scale 1.005 y scale 0.995 remap\nrun 0 post no");
    if (run % 20 == 0) simulation.expect_exact();
  }
}

TEST(NoCliffs, ABoxThatGrowsFastIsTunedSeldom)
{
  Simulation simulation(random_cell(50, UnitCell::bulk(12.0, 11.0, 13.0), 0.0, 1, 2.0),
                        suffix_script(), MPI_COMM_WORLD, {"-sf", "simd"});
  // After an odd step, the forces are those of the present box.
  simulation.run("fix grow all deform 2 x erate 0.005 y erate 0.005 z erate 0.005\nrun 0 post no");
  simulation.log();
  double retunings = 0.0;
  for (int part = 1; part <= 5; ++part) {
    simulation.run(text("run ", 60 * part + 1, " upto start 0 stop 400 post no pre ",
                        part == 1 ? "yes" : "no"));
    const std::string log = simulation.log();
    retunings += number_after(log, "re-tunings = ");
    EXPECT_LE(number_after(log, "largest relative force error = "), 1e-5);
    simulation.expect_exact();
  }
  EXPECT_NEAR(simulation.value("vol"), 12.0 * 11.0 * 13.0 * std::pow(2.5, 3), 1e-6);
  EXPECT_LE(retunings, 12);    // one for each 2 % would be 46
}

TEST(NoCliffs, TheCutoffDoesNotGrowForAFewChargesAmongManyAtoms)
{
  const auto cutoff_with = [](const std::string &atoms) {
    Script script = suffix_script();
    script.pair = "pair_style coul/long 5\npair_coeff * *";
    Simulation simulation(random_cell(6, UnitCell::bulk(50.0, 50.0, 50.0), 0.0, 1), script,
                          MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run(atoms + "\nrun 1 post no");
    return number_after(simulation.log(), "Coulomb cutoff ");
  };
  EXPECT_LT(cutoff_with("lattice sc 1.25\ncreate_atoms 3 box"), 0.7 * cutoff_with(""));
}

TEST(NoCliffs, AnIonMayFlyFarFromASlabOrADroplet)
{
  for (const UnitCell &cell : {UnitCell::slab(18.0, 17.0), UnitCell{}}) {
    SCOPED_TRACE(cell.periods());
    Script script = suffix_script("se");
    script.free_boundary = "s";
    script.before = "neighbor 2 nsq\natom_modify sort 0 0";
    Simulation simulation(random_cell(120, cell, 18.0, 1), script, MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run("group ion id 7\nfix fly ion move linear 0.1 0 3\nneigh_modify every 1 delay 0");
    simulation.tally_atoms();
    for (const int steps : {3, 7, 20, 170}) {
      simulation.run(text("run ", steps, " post no"));
      simulation.expect_exact();
    }
    simulation.log();
    // So few charges might else be given a cutoff that holds them all.
    simulation.run("kspace_modify cutoff/adjust no\nrun 0 post no");
    EXPECT_THAT(simulation.log(),
                HasSubstr(cell.periods() == 2 ? "separate grids = 2" : "charges outside them = 1"));
  }
}

}    // namespace se1p::testing
