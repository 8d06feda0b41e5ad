// SPDX-License-Identifier: GPL-2.0-or-later

// Scripts for the stock solvers other than pppm, with the suffix.

#include "support/random_case.h"
#include "twins.h"

namespace se1p::testing {
namespace {

Script solver_script(const std::string &solver, double accuracy)
{
  Script script;
  script.kspace = solver;
  script.accuracy = accuracy;
  script.pair =
      text("pair_style lj/cut/coul/", solver[0] == 'm' ? "msm" : "long", " 9\npair_coeff * * 0 1");
  return script;
}

System ions_in_bulk() { return random_cell(30, UnitCell::bulk(16.0, 14.0, 17.0), 0.0, 1); }

}    // namespace

TEST(OtherSolvers, GiveTheExactSum)
{
  const System slab = random_cell(30, UnitCell::slab(14.0, 17.0), 12.0, 1);
  for (const auto &[solver, system, keywords] :
       std::vector<std::tuple<std::string, System, std::string>>{
           {"ewald", ions_in_bulk(), "mesh 4 4 4"},    // which it ignores
           {"ewald", slab, "slab 3"},
           {"ewald/disp", ions_in_bulk(), "order 5"},
           {"pppm/cg", ions_in_bulk(), "order 5"},
           {"pppm/stagger", slab, "slab 3"},
           {"pppm/disp", ions_in_bulk(), "order 5"},
           {"msm", ions_in_bulk(), "pressure/scalar no"},
           {"msm", slab, "pressure/scalar no order 6"},
           {"msm/cg", random_box(30, {9.0, 9.0, 20.0}, 1, 1.5), "pressure/scalar no"},
           {"msm", random_cell(90, UnitCell{}, 14.0, 1), "pressure/scalar no"}}) {
    SCOPED_TRACE(text(solver, " with ", system.cell().periods(), " periods"));
    Simulation simulation(system, solver_script(solver, 1e-8), MPI_COMM_WORLD, {"-sf", "simd"});
    simulation.run("kspace_modify " + keywords + "\nrun 0 post no");
    simulation.expect_exact();
    EXPECT_THAT(simulation.log(), ::testing::ContainsRegex(solver + "/simd runs as se[;,]"));
  }
}

TEST(OtherSolvers, ThePairStylesOfMsmEqualThoseOfEwald)
{
  for (const auto &[start, arguments, values] :
       std::vector<std::array<std::string, 3>>{{"", "8", ""},
                                               {"lj/cut/", "7 8", "0.1 1.5"},
                                               {"lj/charmm/", "5 7 8", "0.1 1.5"},
                                               {"lj/spica/", "7 8", "lj9_6 0.1 1.5"},
                                               {"buck/", "7 8", "400 0.25 10"},
                                               {"born/", "7 8", "2 0.2 0.9 0.1 0.05"}}) {
    SCOPED_TRACE(start);
    Script ewald = solver_script("ewald", 1e-8), msm = solver_script("msm", 1e-6);
    for (Script *script : {&ewald, &msm}) {
      script->molecules = true;
      script->free_boundary = "p";
      script->before = "special_bonds lj 0 0.5 1 coul 0.3 0 1";
      script->pair = text("pair_style ", start, script == &msm ? "coul/msm " : "coul/long ",
                          arguments, "\npair_coeff * * ", values, "\npair_modify table 0");
    }
    Twins twins(mixed_liquid(12.4, 3), ewald, msm, 1);
    twins.simd.run("kspace_modify pressure/scalar no");
    twins.run("run 1 post no");
    twins.expect_same(2e-6);
    EXPECT_THAT(twins.simd.log(), HasSubstr("coul/msm/simd: instruction set"));
  }
}

TEST(OtherSolvers, TheStockOneRunsWithItsKeywordsWhereItMust)
{
  const std::string dispersion = "pair_style lj/long/coul/long long long 9\npair_coeff * * 0.1 1\n";
  for (const auto &[solver, commands, cause] : std::vector<std::array<std::string, 3>>{
           {"ewald", "kspace_modify kmax/ewald 5 6 7 gewald 0.3", "of kspace_modify kmax/ewald"},
           {"ewald", "kspace_style ewald 1e-14", "of the accuracy, which is below 1e-12"},
           {"msm", "kspace_modify pressure/scalar no order 6\ncompute part all pe pair",
            "of the keywords of compute part"},
           {"msm", "kspace_modify pressure/scalar no mesh 8 8 16", "of kspace_modify mesh"},
           {"msm", "kspace_modify pressure/scalar no\nneigh_modify exclude type 1 2",
            "of neigh_modify exclude"},
           {"ewald/disp", dispersion + "kspace_modify gewald/disp 0.31", "se is incompatible"},
           {"pppm/disp",
            dispersion +
                "kspace_modify force/disp/real 1e-3 force/disp/kspace 1e-2 order/disp 4 mix/disp "
                "none",
            "se is incompatible"},
           {"pppm/disp", dispersion + "kspace_modify mesh/disp 9 10 12 gewald/disp 0.3",
            "se is incompatible"}}) {
    SCOPED_TRACE(text(solver, ' ', commands));
    Twins twins(ions_in_bulk(), solver_script(solver, 1e-4));
    twins.tally_atoms();
    twins.run(commands + "\npair_modify table 0\nrun 1 post no");
    EXPECT_THAT(twins.simd.log(), HasSubstr(text("runs as ", solver, ", because ", cause)));
    // The simd pair style beside ewald has the more exact erfc.
    twins.expect_same(solver == "ewald" ? 1e-5 : 1e-12);
    EXPECT_NEAR(twins.simd.value("elong") / twins.stock.value("elong"), 1.0, 1e-11);
  }
}

TEST(OtherSolvers, TheLogNamesOneThatStaysAsItIs)
{
  Simulation simulation(ions_in_bulk(), solver_script("pppm/omp", 1e-4), MPI_COMM_WORLD,
                        {"-sf", "simd", "-pk", "omp", "1"});
  simulation.run("run 0 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("Kspace style that simd leaves as it is: pppm/omp\n"));
}

}    // namespace se1p::testing
