// SPDX-License-Identifier: GPL-2.0-or-later

// Scripts for pppm, with and without the suffix.

#include "capacitor.h"
#include "support/mpi_session.h"
#include "support/random_case.h"
#include "twins.h"

namespace se1p::testing {
namespace {

const UnitCell slit_cell = UnitCell::slab(14.0, 17.0), bulk_cell = UnitCell::bulk(16.0, 14.0, 17.0);

Script pppm_script(double accuracy = 1e-5)
{
  Script script;
  script.kspace = "pppm";
  script.accuracy = accuracy;
  script.pair = "pair_style lj/cut/coul/long 9.0\npair_coeff * * 0.0 1.0";
  return script;
}

/// One script, run with and without the suffix.
struct PppmRuns {
  PppmRuns(const System &system, const std::string &commands,
           const Script &script = pppm_script()) :
      stock(system, script),
      simd(system, script, MPI_COMM_WORLD, {"-sf", "simd"})
  {
    for (Simulation *simulation : {&stock, &simd}) {
      simulation->tally_atoms();
      simulation->run(text(system.cell().periods() == 2 ? "kspace_modify slab 3.0\n" : "", commands,
                           "\nrun 0 post no"));
    }
    log = simd.log();
  }

  Simulation stock, simd;
  std::string log;
};

}    // namespace

TEST(PppmSimd, GivesTheExactSumForBulkSlabAndWire)
{
  for (const auto &[system, keywords, said] :
       {std::tuple{random_cell(30, bulk_cell, 0.0, 1), "order 7 diff ad", "runs as se;"},
        {random_cell(30, slit_cell, 12.0, 1), "slab 3.0", "exact sum for a slab"},
        {random_box(30, {9.0, 9.0, 20.0}, 1, 1.5), "wire 3.0", "exact sum for a wire"}}) {
    Simulation simulation(system, pppm_script(1e-8), MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run(text("kspace_modify ", keywords, "\nrun 0 post no"));
    simulation.expect_exact();
    const std::string log = simulation.log();
    EXPECT_THAT(log, HasSubstr(said));
    EXPECT_THAT(log, Not(HasSubstr("WARNING: Kspace")));
  }
}

TEST(PppmSimd, HasTheConventionsOfPppmForANetCharge)
{
  for (const UnitCell &cell : {slit_cell, bulk_cell}) {
    System system = random_cell(30, cell, 12.0, 2, 2.0);
    system.charges.charge[0] = 3.0;
    PppmRuns runs(system, "kspace_modify order 7", pppm_script(1e-6));
    EXPECT_NEAR(runs.simd.energy(), runs.stock.energy(), 1e-4);
    EXPECT_LT(largest_difference(runs.simd.forces(), runs.stock.forces()), 1e-5);
  }
}

TEST(PppmSimd, RunsTheStockSolverWhereItMustAndSaysWhy)
{
  for (const auto &[commands, cause] :
       {std::pair{"kspace_modify solver stock", "solver stock"},
        {"kspace_modify slab nozforce", "slab nozforce"},
        {"kspace_modify mesh 12 15 40 order 4 gewald 0.3 diff ad minorder 3 overlap yes",
         "kspace_modify mesh"},
        {"kspace_modify fftbench yes", "fftbench"},
        {"fix t all tune/kspace 1000", "tune/kspace"}}) {
    SCOPED_TRACE(commands);
    Simulation stock(random_cell(30, slit_cell, 12.0, 3, 2.0), pppm_script());
    Simulation simd(stock.system(), pppm_script());
    // A run with se comes first.
    simd.run("kspace_style pppm/simd 1e-5\nkspace_modify slab 3.0\nrun 0 post no");
    for (Simulation *simulation : {&stock, &simd}) {
      simulation->tally_atoms();
      simulation->run(
          text("variable half equal 0.5\nfix a all adapt 1 kspace v_half\nkspace_modify slab 3.0\n",
               simulation == &stock && count_of(commands, "solver") > 0 ? "" : commands,
               "\nrun 0 post no"));
    }
    const std::string log = simd.log();
    EXPECT_THAT(log.substr(log.rfind("pppm/simd runs as")),
                ::testing::AllOf(HasSubstr("runs as pppm, because"), HasSubstr(cause)));
    EXPECT_LT(largest_difference(simd.forces(), stock.forces()), 1e-13);
    for (const char *result : {"elong", "c_virial[1]*vol", "c_sums[1]", "c_sums[4]"})
      EXPECT_NEAR(simd.value(result) / stock.value(result), 1.0, 1e-11) << result;
  }
}

TEST(PppmSimd, GivesTheCutoffBackWhenTheStockSolverTakesOver)
{
  Script script = pppm_script();
  script.pair = replaced(script.pair, "9.0", "14.0");
  PppmRuns runs(random_cell(300, bulk_cell, 0.0, 3, 1.5), "", script);
  EXPECT_LT(number_after(runs.log, "Coulomb cutoff "), 14.0);
  runs.simd.run("kspace_modify solver stock\nrun 0 post no");
  EXPECT_EQ(number_after(runs.simd.log(), "Coulomb cutoff "), 14.0);
  EXPECT_LT(largest_difference(runs.simd.forces(), runs.stock.forces()), 1e-5);
}

TEST(PppmSimd, RunsTheStockSolverOnAPartitionOfItsOwn)
{
  if (world_size() != 2) GTEST_SKIP() << "needs two ranks";
  std::vector<double> kinetic;
  for (const char *suffix : {"opt", "simd"}) {
    Instance lammps(MPI_COMM_WORLD,
                    {"-partition", "2x1", "-in", "none", "-pscreen", "none", "-sf", suffix});
    lammps.run(
        "atom_style charge\natom_modify map yes\nregion box block 0 5 0 5 0 5\ncreate_box 2 box\n"
        "create_atoms 1 single 1 1 1\ncreate_atoms 2 single 1 2 3\nmass * 1\n"
        "set type 1 charge 1\nset type 2 charge -1\npair_style coul/long 3\npair_coeff * *\n"
        "kspace_style pppm 1e-4\nrun_style verlet/split\nfix move all nve\nrun 20 post no");
    kinetic.push_back(lammps.comm().sum(lammps.value("vx[1]^2+vy[1]^2+vz[1]^2")));
  }
  EXPECT_GT(kinetic[0], 0.0);
  EXPECT_NEAR(kinetic[1] / kinetic[0], 1.0, 1e-4);
}

TEST(PppmSimd, LeavesDiluteChargesToTheStockSolverIfTheCutoffIsKept)
{
  Script script = pppm_script(1e-4);
  script.before = "atom_modify sort 0 0\nneighbor 2 nsq";
  PppmRuns runs(random_cell(30, UnitCell::bulk(400.0, 400.0, 400.0), 0.0, 4),
                "kspace_modify cutoff/adjust no", script);
  EXPECT_THAT(runs.log, HasSubstr("runs as pppm, because the charges are so dilute"));
  runs.simd.run("kspace_modify cutoff/adjust yes\nrun 0 post no");
  EXPECT_GT(number_after(runs.simd.log(), "Coulomb cutoff "), 50.0);
  runs.simd.expect_exact();
}

// These results depend on the G vector, by far more than the accuracy.
TEST(PppmSimd, KeepsTheSplitOfPppmWhereAResultDependsOnIt)
{
  for (const UnitCell &cell : {slit_cell, bulk_cell})
    for (const auto &[commands, result] :
         {std::pair{"neigh_modify exclude type 1 1", "pe"},
          {"kspace_modify cutoff/adjust no", "elong"},
          {"group a type 1\ngroup b type 2\ncompute g a group/group b\nthermo_style custom c_g",
           "c_g"},
          {"group a id 1:9\ngroup b id 5:29\ncompute g a group/group b pair no kspace yes boundary "
           "no\nthermo_style custom c_g[1] c_g",
           "c_g[1]"}}) {
      SCOPED_TRACE(commands);
      PppmRuns runs(random_cell(30, cell, 12.0, 5, 2.0), commands);
      EXPECT_THAT(runs.log,
                  ::testing::AllOf(HasSubstr(" of pppm, because of"), Not(HasSubstr("PPPM init"))));
      // The request is met unless the total depends on the split, and then a warning says so.
      const bool is_met = number_after(runs.log, "largest relative force error = ") <= 1e-5;
      EXPECT_TRUE(is_met || result[0] == 'p');
      EXPECT_EQ(count_of(runs.log, "cannot meet"), is_met ? 0 : 1);
      EXPECT_NEAR(runs.simd.value(result) / coulomb, runs.stock.value(result) / coulomb, 5e-4);
      if (cell.periods() == 3 && result[0] == 'c') {
        EXPECT_NEAR(runs.simd.value("c_g") / coulomb, runs.stock.value("c_g") / coulomb, 5e-4);
      }
    }
}

// Two charged plates just beyond the cutoff have a far larger error than pppm allows for.
TEST(PppmSimd, MeetsTheRequestWithTheGVectorOfPppm)
{
  System plates{{}, 18.0, UnitCell::slab(18.0, 18.0)};
  for (int y = 0; y < 12; ++y)
    for (int z = 0; z < 12; ++z) {
      plates.add({0.0, 1.5 * y, 1.5 * z}, 0.5);
      plates.add({9.1, 1.5 * y + 0.4, 1.5 * z}, -0.5);
    }
  for (const char *viewer : {"group a type 1\ngroup b type 2\ncompute g a group/group b",
                             "kspace_modify cutoff/adjust no"}) {
    PppmRuns runs(plates, viewer);
    EXPECT_NEAR(number_after(runs.log, "G vector (1/distance) = "),
                number_after(runs.stock.log(), "G vector (1/distance) = "), 1e-7);
    EXPECT_LT(Yardstick(plates, 100).force_error(runs.simd.forces()), 1e-5) << viewer;
  }
}

TEST(PppmSimd, ThePressureOfASubStyleHasTheSplitOfPppm)
{
  Script script = pppm_script(1e-6);
  script.pair = "pair_style hybrid/overlay coul/long 9 lj/cut 9\npair_coeff * * "
                "coul/long\npair_coeff * * lj/cut 0.1 1";
  PppmRuns runs(random_cell(200, bulk_cell, 0.0, 5),
                "compute part all pressure NULL pair/hybrid coul/long\nthermo_style custom c_part",
                script);
  EXPECT_NEAR(runs.simd.value("c_part") / runs.stock.value("c_part"), 1.0, 1e-3);
}

// The ions meet the charge of an oxygen on the atom, while the mesh has it on M.
TEST(PppmSimd, IonsBesideFourSiteWaterHaveTheSplitOfPppm)
{
  Script script = pppm_script(1e-6);
  script.molecules = true;
  script.kspace = "pppm/tip4p";
  script.pair = "pair_style hybrid lj/cut/tip4p/long 1 2 1 1 0.15 8 lj/cut/coul/long 8\npair_coeff "
                "* * lj/cut/coul/long 0 1\npair_coeff *2 *2 lj/cut/tip4p/long 0 1";
  System liquid = mixed_liquid(18.6, 3);
  liquid.other_cell = UnitCell::bulk(20.0, 20.0, 18.6);
  PppmRuns runs(liquid, "set type 3 charge 0.5\nkspace_modify order 7", script);
  EXPECT_THAT(runs.log, HasSubstr("are those of pppm/tip4p, because of pair_style hybrid"));
  EXPECT_NEAR(runs.simd.energy(), runs.stock.energy(), 1e-4);
}

TEST(PppmSimd, ALongerCutoffDoesNotShow)
{
  Script script = pppm_script(1e-6);
  script.after_data = "extra/bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 2";
  System ions = random_cell(40, UnitCell::bulk(90.0, 90.0, 90.0), 0.0, 4, 5.0);
  ions.charges.position[0] = {20.0, 20.0, 20.0};
  ions.charges.position[1] = {34.0, 20.0, 20.0};
  // A bonded pair beyond the user's cutoff counts in full.
  PppmRuns runs(
      ions, "bond_style zero\nbond_coeff *\ncomm_modify cutoff 16\ncreate_bonds single/bond 1 1 2",
      script);
  EXPECT_GT(number_after(runs.log, "Coulomb cutoff "), 20.0);
  EXPECT_LT(largest_difference(runs.simd.forces(), runs.stock.forces()), 1e-5);

  // Neither kind of restart file has the ghosts of that cutoff.
  Instance &simd = runs.simd;
  simd.run(text("restart 2 ", simd.scratch("at.*"), "\nrun 4 post no\nwrite_restart ",
                simd.scratch("end")));
  for (const char *file : {"at.2", "end"}) {
    Instance reader;
    reader.run(text("read_restart ", simd.scratch(file),
                    "\npair_style zero 5\npair_coeff * *\nrun 0 post no"));
    EXPECT_EQ(number_after(reader.log(), "ghost atom cutoff = "), 16.0) << file;
  }

  // Tiled communication cannot reach beyond one period.
  Simulation tiled(ions, pppm_script(1e-4), MPI_COMM_WORLD, simd_suffix);
  tiled.run("comm_style tiled\nfix squeeze all deform 1 z scale 0.2\nrun 8 post no");
  EXPECT_LT(tiled.value("lz"), 19.0);
}

TEST(PppmSimd, RunsWhereOnlyTheStockSolverWouldRefuse)
{
  Script script = pppm_script(1e-6);
  script.kspace = "pppm/electrode";
  Capacitor::Parts empty = plates_with_ions(UnitCell::slab(12.0, 12.0));
  empty.ions = {};
  for (const Capacitor::Parts &parts : {empty, plates_with_ions(UnitCell::slab(12.0, 12.0, 4.8))}) {
    Capacitor cell(parts, script, simd_suffix);
    cell.run("kspace_modify slab 3.0 cutoff/adjust no\nfix e inner electrode/conp 0 1.805 couple "
             "outer 2 symm on\nrun 0 post no");
    EXPECT_LT(cell.potential_error(0.0, 2.0, true), tenth_of_a_millivolt);
  }
  Simulation tilted(random_cell(30, UnitCell::slab(14.0, 17.0, 3.0), 12.0, 5), pppm_script(),
                    MPI_COMM_WORLD, simd_suffix);
  tilted.run("kspace_modify slab 3.0\ngroup a type 1\ngroup b type 2\ncompute g a group/group "
             "b\nrun 0 post no");
  tilted.expect_exact();
}

TEST(PppmSimd, AChargedSlabWithElectrodesIsExactAtAnyHeight)
{
  Script script = pppm_script();
  script.kspace = "pppm/electrode";
  for (const auto &[height, factor] : {std::pair{0.0, 3.0}, {100.0, 3.0}, {100.0, 10.0}}) {
    Capacitor::Parts parts = plates_with_ions(UnitCell::slab(12.0, 12.0));
    parts.ions = {};
    parts.ions.add({9.5, 3.1, 4.2}, 1.0);    // in the mirror plane
    for (System *part : {&parts.inner, &parts.outer, &parts.ions})
      *part = shifted(*part, {height, 0.0, 0.0});
    Capacitor cell(parts, script, simd_suffix);
    const std::string fix = "fix e inner electrode/conp 0 1.805 couple outer 0";
    cell.run(text("kspace_modify slab ", factor, '\n', fix, " symm on\nrun 0 post no"));
    EXPECT_NEAR(cell.value("charge(outer)"), 0.0, 1e-5);
    EXPECT_NEAR(cell.forces().back()[0], 0.0, 1e-5);
    EXPECT_THAT(error_of([&] { cell.run(fix + "\nrun 0"); }),
                HasSubstr("fix it with symm on or qtotal"));
  }
}

TEST(PppmSimd, ElectrodesGetTheChargesOfTheStockStyle)
{
  Script script = pppm_script();
  script.kspace = "pppm/electrode";
  const Capacitor::Parts plates = plates_with_ions(UnitCell::slab(12.0, 12.0));
  for (const auto &[parts, modify, keywords] :
       {std::tuple{plates, "slab 3.0", "symm on"},

        {plates, "slab 3.0 mesh 24 24 96", "symm on"},
        {Capacitor::Parts{}, "wire 4.0", "symm on"},

        {plates_with_ions(UnitCell::bulk(30.0, 12.0, 12.0)), "order 5", "symm on ffield yes"},
        {plates_with_ions(UnitCell::bulk(30.0, 12.0, 12.0)), "order 5", "qtotal 0.4"}}) {
    SCOPED_TRACE(text(modify, ", ", keywords));
    Capacitor stock(parts, script), simd(parts, script, {"-sf", "simd"});
    for (Capacitor *capacitor : {&stock, &simd})
      capacitor->run(text("kspace_modify ", modify,
                          " order 7\nfix e inner electrode/conp 0.2 1.805 couple outer 2.2 ",
                          keywords, "\nrun 1 post no"));
    EXPECT_THAT(simd.log(),
                HasSubstr(count_of(modify, "mesh") > 0 ? "runs as pppm/electrode"
                                                       : "runs as se/electrode"));
    for (const char *charge : {"charge(inner)", "charge(outer)"})
      EXPECT_NEAR(simd.value(charge), stock.value(charge), 3e-4);
  }
}

}    // namespace se1p::testing
