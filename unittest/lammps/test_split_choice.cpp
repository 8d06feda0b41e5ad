// SPDX-License-Identifier: GPL-2.0-or-later

// The split and the cutoff that the suffix chooses, and what keeps it from doing so.

#include "support/random_case.h"
#include "twins.h"

namespace se1p::testing {
namespace {

constexpr const char *prolate = "  split = prolate\n";

/// Water of the types 1 and 2, in a wall of uncharged atoms of type 3.
Twins walled_twins(
    const std::string &pair = "pair_style lj/cut/coul/long 14\npair_coeff * * 0.01 1")
{
  System system = water_cylinder(8.0, 31.0, 3);
  for (int n = 0; n < 60; ++n) system.add({11.0 * std::cos(n), 11.0 * std::sin(n), 0.5 * n}, 0.0);
  Script script;
  script.accuracy = 1e-5;
  script.pair = pair + "\npair_modify table 0\ngroup wall type 3\ngroup fluid type 1 2";
  return {system, script};
}

Script dilute_script(double cutoff)
{
  Script script;
  script.accuracy = 1e-5;
  script.before = "atom_modify sort 0 0\nneighbor 2 nsq";
  script.pair = text("pair_style lj/cut/coul/long 4 ", cutoff, "\npair_coeff * * 0 1");
  return script;
}

System dilute_ions() { return random_cell(200, UnitCell::bulk(250.0, 250.0, 250.0), 0.0, 1, 6.0); }

}    // namespace

TEST(SplitChoice, TheRequestHoldsOnRandomSystemsWithOnePeriod)
{
  for (int seed = 0; seed < seed_count(shape_count); ++seed) {
    const RandomCase drawn = random_case(300 + seed);
    SCOPED_TRACE(text(seed, ": ", drawn.shape, " at ", drawn.tolerance));
    Script script;
    script.axis = drawn.axis;
    script.accuracy = drawn.tolerance;
    script.pair = text("pair_style coul/long/simd ", drawn.cutoff, "\npair_coeff * *");
    Simulation simulation(drawn.system, script);
    simulation.run("run 0 post no");
    EXPECT_LE(Yardstick(simulation.system(), 100).force_error(simulation.forces()),
              drawn.tolerance);
    EXPECT_THAT(simulation.log(),
                ::testing::AllOf(HasSubstr(prolate), Not(HasSubstr("cannot meet"))));
  }
}

TEST(SplitChoice, BothSplitsGiveTheExactEnergyAndPressure)
{
  for (const auto &[value, said] :
       {std::pair{"auto", prolate},
        {"prolate", prolate},
        {"gaussian", "split = gaussian, to suit kspace_modify split"}}) {
    Twins twins = walled_twins("pair_style coul/long 14\npair_coeff * *");
    twins.simd.run(text("kspace_modify split ", value, "\nrun 0 post no"));
    twins.simd.expect_exact();
    EXPECT_THAT(twins.simd.log(), HasSubstr(said));
  }
}

TEST(SplitChoice, SomeInputsKeepTheGaussian)
{
  for (const auto &[commands, said] :
       {std::pair{"kspace_modify gewald 0.25", "to suit kspace_modify gewald"},
        {"kspace_modify order 6", "to suit the grid's settings"},
        {"kspace_modify cutoff/adjust no", "to suit kspace_modify cutoff/adjust no"},
        {"compute c all pe pair\nkspace_modify cutoff/check no",
         "to suit the keywords of compute c"},
        {"kspace_modify split prolate upsample 2.5 3 4",
         "ignored because of kspace_modify upsample"},
        {"kspace_modify split prolate\npair_modify list stock", "ignored because of pair_style"}}) {
    Twins twins = walled_twins("pair_style coul/long 14\npair_coeff * *");
    twins.simd.run(text(commands, "\nrun 0 post no"));
    twins.simd.expect_exact();
    EXPECT_THAT(twins.simd.log(), ::testing::AllOf(HasSubstr(said), Not(HasSubstr(prolate))));
  }
  EXPECT_THAT(error_of([] { walled_twins().simd.run("kspace_modify split erfc"); }),
              HasSubstr("auto, gaussian or prolate"));
}

TEST(SplitChoice, TheSumBetweenGroupsIsWholeWithAForcedProlateSplit)
{
  Twins twins = walled_twins();
  twins.simd.run("kspace_modify split prolate");
  twins.run("group a id 1:90\ngroup b id 61:400\ncompute c a group/group b kspace yes\n"
            "thermo_style custom c_c c_c[3]\nthermo_modify norm no\nrun 0 post no");
  EXPECT_THAT(twins.simd.log(), HasSubstr(prolate));
  for (const char *result : {"c_c", "c_c[3]"})
    EXPECT_NEAR(twins.simd.value(result) / coulomb, twins.stock.value(result) / coulomb, 2e-3);
}

TEST(SplitChoice, OnlyAPairOfChargesThatIsLeftOutKeepsTheCutoff)
{
  const std::string hybrid = "pair_style hybrid coul/long 14 morse 5\npair_coeff * * coul/long\n";
  const std::string plain = "pair_style lj/cut/coul/long 14\npair_coeff * * 0.01 1";
  const std::string swap = "\nfix s all atom/swap 1000 1 1 300 types 1 2";
  for (const auto &[pair, commands, cause] : std::vector<std::array<std::string, 3>>{
           {plain, "neigh_modify exclude type 3 3 exclude type 1 3", ""},
           {plain, "neigh_modify exclude group wall all exclude molecule/intra wall", ""},
           {hybrid + "pair_coeff * 3 morse 0.1 1 2", "", ""},
           {"pair_style hybrid/overlay coul/long 14 lj/cut 5\npair_coeff * * coul/long\n"
            "pair_coeff * * lj/cut 0.01 1",
            "", ""},
           {plain, "neigh_modify exclude type 2 1", "neigh_modify exclude;"},
           {plain, "neigh_modify exclude molecule/intra fluid", "neigh_modify exclude;"},
           {plain, "set type 3 charge 0.01\nneigh_modify exclude group wall wall",
            "neigh_modify exclude;"},
           {plain, "neigh_modify exclude type 3 3" + swap,
            "neigh_modify exclude with fix atom/swap"},
           {hybrid + "pair_coeff 1 2 morse 0.1 1 2", "", "pair_style hybrid;"},
           {hybrid + "pair_coeff 3 3 morse 0.1 1 2", swap, "pair_style hybrid with fix atom/swap"},
           {"pair_style hybrid/overlay coul/long 14 coul/long 14\npair_coeff * * coul/long 1\n"
            "pair_coeff 1 1 coul/long 2",
            "", "pair_style hybrid/overlay;"}}) {
    SCOPED_TRACE(text(pair, '\n', commands));
    Twins twins = walled_twins(pair);
    twins.run(commands + "\nrun 0 post no");
    twins.expect_same(2e-5);
    const std::string log = twins.simd.log();
    EXPECT_EQ(number_after(log, "Coulomb cutoff ") < 14.0, cause.empty());
    EXPECT_THAT(log, HasSubstr(cause.empty() ? prolate : "the cutoff is kept because of " + cause));
  }
}

// The fix excludes a group of its own when the first run starts.
TEST(SplitChoice, AMonteCarloFixIsNoExclusionOfTheScript)
{
  Twins twins = walled_twins();
  twins.simd.run("group guests type 3\nregion hole sphere 0 0 9 2\n"
                 "fix trial guests widom 1 1 3 5 300 region hole full_energy\n"
                 "run 1 post no\nrun 1 post no");
  const std::string log = twins.simd.log();
  EXPECT_THAT(log, HasSubstr("widom_exclusion_group"));
  EXPECT_THAT(log, Not(HasSubstr("neigh_modify exclude")));
  EXPECT_EQ(count_of(log, prolate), 2);
}

TEST(SplitChoice, AHybridIsPlannedOnceWithItsMixedPairs)
{
  const std::string hybrid =
      "pair_style hybrid lj/cut/coul/long 14 morse 5\n"
      "pair_coeff 1 1 lj/cut/coul/long 0.01 1\n"
      "pair_coeff 2 2 lj/cut/coul/long 0.01 1\npair_coeff * 3 morse 0.1 1 2\n";
  for (const bool has_gap : {false, true}) {
    Twins twins = walled_twins(hybrid + (has_gap ? "pair_coeff 1 2 none" : ""));
    twins.run("run 0 post no");
    twins.expect_same(2e-5);
    const std::string log = twins.simd.log();
    EXPECT_EQ(count_of(log, "SE1P initialization"), 1);
    EXPECT_EQ(count_of(log, prolate), has_gap ? 0 : 1);
    EXPECT_EQ(count_of(log, "atom types 1-2 belong to no"), has_gap ? 1 : 0);
  }
}

TEST(SplitChoice, DiluteIonsGetOneCutoffFromAnyStart)
{
  std::vector<double> chosen;
  for (const double cutoff : {5.0, 200.0}) {
    Simulation simulation(dilute_ions(), dilute_script(cutoff), MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run(
        "velocity all create 3000 1 loop geom\nfix move all nve\ntimestep 10\nrun 30 post no");
    EXPECT_LE(Yardstick(simulation.system(), 200).force_error(simulation.forces()), 1e-5);
    const std::string log = simulation.log();
    EXPECT_THAT(log, Not(HasSubstr("WARNING")));
    chosen.push_back(number_after(log, "Coulomb cutoff "));
  }
  EXPECT_GT(chosen[0], 25.0);
  EXPECT_NEAR(std::log2(chosen[0] / chosen[1]), 0.0, 1.0);
}

TEST(SplitChoice, TheUsersGhostsReturnAndTheLogNamesABetterCutoff)
{
  Simulation simulation(dilute_ions(), dilute_script(12.0), MPI_COMM_WORLD, {"-sf", "simd"});
  simulation.run("comm_modify cutoff 15\ncompute r all coord/atom cutoff 5\nrun 0 post no");
  EXPECT_GT(number_after(simulation.log(), "ghost atom cutoff = "), 25.0);
  simulation.run(
      "kspace_modify cutoff/adjust no\ncompute s all coord/atom cutoff 6\nrun 0 post no");
  const std::string log = simulation.log();
  EXPECT_EQ(number_after(log, "ghost atom cutoff = "), 15.0);
  EXPECT_GT(number_after(log, "Coulomb cutoff to about "), 25.0);
  EXPECT_THAT(log, Not(HasSubstr("vapour")));
}

TEST(SplitChoice, TheCutoffShrinksWhileAGasIsCompressed)
{
  Simulation simulation(dilute_ions(), dilute_script(8.0), MPI_COMM_WORLD, {"-sf", "simd"});
  // So few ions must become dense before the cutoff matters for the cost of a step.
  simulation.run("fix squeeze all deform 1 x scale 0.15 y scale 0.15 z scale 0.15 remap x\n"
                 "neigh_modify every 1 delay 0 check no\nrun 0 post no");
  const double first = number_after(simulation.log(), "Coulomb cutoff ");
  simulation.run("run 10 post no");
  const std::string log = simulation.log();
  EXPECT_LT(number_after(log, "goes on with Coulomb cutoff "), 0.6 * first);
  EXPECT_LE(number_after(log, "largest relative force error = "), 1e-5);
  simulation.run("unfix squeeze\nrun 0 post no");
  simulation.expect_exact();
}

}    // namespace se1p::testing
