// SPDX-License-Identifier: GPL-2.0-or-later

// Each class of style that can see a shortcut of the simd styles, against the stock styles.

#include "twins.h"

namespace se1p::testing {
namespace {

constexpr const char *cutoff_is_kept = "the cutoff is kept because of ";
constexpr const char *precision_is_double = "the precision is double because of ";

/// Enough water that a cutoff of 16 is shortened if nothing sees that.
Twins long_cutoff_twins(const std::string &style = "coul/long", double accuracy = 1e-5)
{
  Script script;
  script.molecules = true;
  script.accuracy = accuracy;
  script.pair = style == "coul/long" ? "pair_style coul/long 16\npair_coeff * *"
                                     : "pair_style " + style + " 16\npair_coeff * * 0.01 1.0";
  return {water_cylinder(9.5, 34.0, 3), script};
}

void expect_same_value(Twins &twins, const std::string &formula, double tolerance)
{
  EXPECT_NEAR(twins.simd.value(formula), twins.stock.value(formula), tolerance) << formula;
}

/// A liquid with these bonded styles. A dihedral style gets one dihedral across two molecules.
Twins bonded_twins(const std::string &commands, int threads, const std::string &pair = "")
{
  Script script;
  script.molecules = true;
  script.accuracy = 1e-6;
  script.vacuum = 4.0;
  script.pair = pair.empty() ? StockStyle(2).commands() : pair;
  script.after_data = "extra/dihedral/types 1 extra/dihedral/per/atom 1";
  script.pair += "\n" + commands;
  if (commands.rfind("dihedral", 0) == 0) script.pair += "\ncreate_bonds single/dihedral 1 2 1 4 5";
  return {mixed_liquid(12.4, 4), script, script, threads};
}

constexpr const char *quartic_bonds = "special_bonds lj/coul 1 1 1\nangle_style none\nbond_style "
                                      "quartic\nbond_coeff 1 1 -0.5 0.2 1.5 1";
constexpr const char *charmm_dihedral = "dihedral_style charmm\ndihedral_coeff 1 0.2 3 0 1.0";

}    // namespace

TEST(Shortcuts, AnOrdinaryScriptTakesThemAll)
{
  Twins twins = long_cutoff_twins("lj/cut/coul/long");
  twins.simd.tally_atoms();
  twins.simd.run(R"(
    group some id 1:30
    velocity all create 300 1 loop geom
    compute rdf all rdf 20
    compute msd all msd
    compute bins all chunk/atom bin/1d z lower 2
    compute bonded all pe bond angle
    compute both all stress/atom NULL pair kspace
    compute field all se1p/atom
    fix profile all ave/chunk 1 1 1 bins density/number
    fix mean all ave/time 1 1 1 c_rdf[*] mode vector
    fix drive all efield 0 0 0.01
    fix wall all wall/reflect xlo EDGE xhi EDGE
    fix tether some spring/self 1
    fix rigid all shake 1e-4 20 0 b 1 a 1
    fix move all npt temp 300 300 100 z 1 1 1000
    run 2 post no every 1 "print hello")");
  const std::string log = twins.simd.log();
  EXPECT_THAT(log, Not(HasSubstr("because of")));
  EXPECT_EQ(count_of(log, ", precision mixed"), 2);
  EXPECT_LT(number_after(log, "Coulomb cutoff "), 15.0);
}

TEST(Shortcuts, WhatSeesOneShareOfTheSumGetsTheStockSplit)
{
  struct Case {
    const char *commands, *formula, *cause;
    double tolerance;
  };
  const std::vector<Case> cases{
      {"compute c some group/group rest", "c_c", "compute group/group", 1e-3},
      {"compute c all pe pair", "c_c", "the keywords of compute c", 1.0},
      {"compute c all pe kspace", "c_c", "the keywords of compute c", 1.0},
      {"compute a all pe/atom pair bond\ncompute c some reduce sum c_a", "c_c",
       "the keywords of compute a", 0.05},
      {"compute a all stress/atom NULL kspace\ncompute c some reduce sum c_a[3]", "c_c/68568",
       "the keywords of compute a", 0.2},
      {"compute c all pressure NULL pair", "c_c", "the keywords of compute c", 1.0},
      {"compute a all pair/local eng\ncompute c all reduce sum c_a inputs local", "c_c",
       "compute pair/local", 0.1},
      {"bond_style none\nangle_style none\ncompute c all stress/mop z 9 conf", "c_c[3]",
       "compute stress/mop", 0.1},
      {"fix a all adapt 0 kspace v_half", "pe", "fix adapt", 1.0},
      {"fix a all adapt/fep 0 kspace v_half", "pe", "fix adapt/fep", 1.0},
      {"neigh_modify exclude group some some", "pe", "neigh_modify exclude", 1.0},
      {"kspace_modify compute no", "ecoul", "kspace_modify compute no", 1.0},
      {quartic_bonds, "pe", "bond_style quartic", 1.0},
      {"run_style respa 2 2 pair 1 kspace 2", "elong", "run_style respa", 1.0}};
  for (const auto &[commands, formula, cause, tolerance] : cases) {
    SCOPED_TRACE(commands);
    Twins twins = long_cutoff_twins();
    twins.run(text("pair_modify table 0\nvariable half equal 0.5\ngroup some id 1:30\n"
                   "group rest subtract all some\n",
                   commands, "\nvariable found equal ", formula,
                   "\nthermo_style custom pe v_found\nthermo_modify norm no\nrun 1 post no"));
    expect_same_value(twins, "v_found", tolerance);
    EXPECT_THAT(twins.simd.log(),
                HasSubstr(text(cutoff_is_kept, cause,
                               "; to overrule that, set kspace_modify cutoff/check")));
  }
}

TEST(Shortcuts, AScaleFactorKeepsTheCutoffAfterItsFixHasGone)
{
  Twins twins = long_cutoff_twins();
  twins.run("variable half equal 0.5\nfix a all adapt 0 pair coul/long scale 1 2 v_half\n"
            "run 1 post no\nunfix a\nrun 1 post no");
  twins.expect_same(2e-5);
  EXPECT_THAT(twins.simd.log(), HasSubstr(text(cutoff_is_kept, "a scale factor")));
}

TEST(Shortcuts, TheSplitIsTheStockOneInEveryRunThatSeesIt)
{
  // At this accuracy the error of the stock style's table raises xi, and a second run keeps xi.
  for (const double accuracy : {1e-5, 3e-7}) {
    Twins twins = long_cutoff_twins("coul/long", accuracy);
    twins.run("group some id 1:30\nrun 1 post no");
    for (const char *commands :
         {"displace_atoms all random 0.1 0.1 0.1 1\ncompute c some group/group all",
          "displace_atoms all random 0.1 0.1 0.1 2\nminimize 0 0 0 0",
          "compute t some pe/tally all"}) {
      twins.run(text(commands, "\nrun 1 post no"));
      EXPECT_EQ(number_after(twins.simd.log(), "(1/distance) = "),
                number_after(twins.stock.log(), "(1/distance) = "))
          << commands;
    }
  }
}

TEST(Shortcuts, TheKeywordsOverrule)
{
  Twins twins = long_cutoff_twins();
  twins.simd.run("compute c all born/matrix numdiff 1e-6 virial\npair_modify precision mixed\n"
                 "kspace_modify cutoff/check no\nrun 1 post no");
  const std::string log = twins.simd.log();
  EXPECT_THAT(log, Not(HasSubstr("because of")));
  EXPECT_THAT(log, HasSubstr(", precision mixed"));
  EXPECT_LT(number_after(log, "Coulomb cutoff "), 15.0);
  twins.run("run 1 post no");
  twins.simd.run("pair_modify list stock\nrun 1 post no");
  EXPECT_THAT(twins.simd.log(), HasSubstr("runs as coul/long, because of the keyword list"));
  twins.expect_same(2e-5);
  EXPECT_THAT(error_of([&] { twins.simd.run("pair_modify list own"); }),
              HasSubstr("auto, cluster or stock"));
  EXPECT_THAT(error_of([&] { twins.simd.run("kspace_modify cutoff/check"); }),
              HasSubstr("yes or no"));
}

TEST(Shortcuts, FiniteDifferencesAreTakenInDoublePrecision)
{
  Script script;
  script.accuracy = 1e-6;
  script.before = "atom_modify map yes";
  script.pair = "pair_style lj/cut/coul/long 8\npair_coeff * * 0.1 2.0\npair_modify table 0";
  for (const auto &[commands, formula, cause, tolerance] :
       std::vector<std::tuple<const char *, const char *, const char *, double>>{
           {"fix d two numdiff 1 1e-7\ncompute c two reduce sum f_d[1]", "c_c", "fix numdiff",
            0.01},
           {"fix d all numdiff/virial 1 1e-9", "f_d[3]*vol/68568", "fix numdiff/virial", 1.0},
           {"compute c all born/matrix numdiff 1e-9 virial", "c_c[3]", "compute born/matrix", 5.0},
           {"compute c all fep 300 atom charge 1 v_tiny", "c_c[1]/v_tiny", "compute fep", 0.5}}) {
    SCOPED_TRACE(commands);
    Twins twins(charged_ions(), script);
    twins.run(text("variable tiny equal 1e-8\ngroup two id 1 2\n", commands,
                   "\nvariable found equal ", formula,
                   "\nthermo_style custom pe press v_found\nthermo_modify norm no\nrun 1 post no"));
    expect_same_value(twins, "v_found", tolerance);
    EXPECT_THAT(twins.simd.log(),
                HasSubstr(text(precision_is_double, cause,
                               "; to overrule that, set pair_modify precision")));
  }

  for (const auto &[command, tolerance] : {std::pair{"dynamical_matrix two regular 1e-6", 0.005},
                                           {"third_order two regular 1e-4", 0.05}}) {
    SCOPED_TRACE(command);
    Twins twins(charged_ions(), script);
    for (Simulation *simulation : {&twins.stock, &twins.simd})
      simulation->run(text("group two id 1 2\n", command, " file ", simulation->scratch("out")));
    EXPECT_THAT(twins.simd.log(), HasSubstr(text(precision_is_double, "command ")));
    if (twins.simd.comm().rank() != 0) continue;
    std::istringstream expected(read_file(twins.stock.scratch("out"))),
        found(read_file(twins.simd.scratch("out")));
    int count = 0;
    for (double a = 0.0, b = 0.0; expected >> a && found >> b; ++count)
      EXPECT_NEAR(b, a, tolerance);
    EXPECT_GE(count, 36);
  }
}

TEST(Shortcuts, DoublePrecisionAlwaysHasACauseInTheLog)
{
  for (const auto &[commands, said] :
       {std::pair{"pair_modify precision double", "double because of the keyword precision"},
        {"kspace_modify force 1e-8", "double because the rounding error of mixed precision is too"},
        {"kspace_modify force 1e-8", "grid precision = double, since "},
        {"kspace_modify order 10", "grid precision = double, since the stencil is too wide"}}) {
    Twins twins = long_cutoff_twins();
    twins.simd.run(text(commands, "\nrun 1 post no"));
    EXPECT_THAT(twins.simd.log(), HasSubstr(said));
  }
}

TEST(Shortcuts, AMolecularHybridCountsEachPairOnce)
{
  Script script;
  script.accuracy = 1e-6;
  script.pair =
      "pair_style hybrid/molecular lj/cut/coul/long 8 lj/cut/coul/long 8\n"
      "pair_coeff * * lj/cut/coul/long 1 0.1 2.0\npair_coeff * * lj/cut/coul/long 2 0.3 2.0";
  Twins twins(charged_ions(), script);
  twins.run("run 1 post no");
  twins.expect_same(2e-6);
  EXPECT_THAT(twins.simd.log(), HasSubstr("because of pair_style hybrid/molecular"));
}

TEST(Shortcuts, ThePressureOfAHybridDoesNotDependOnTheOrigin)
{
  for (const auto &[hybrid, threads] : {std::pair{"hybrid/overlay coul/long 8 lj/cut 8", 1},
                                        {"hybrid/overlay coul/long 8 lj/cut 8", 2},
                                        {"hybrid/scaled 1 coul/long 8 0.5 lj/cut 8", 1}}) {
    Script script;
    script.accuracy = 1e-5;
    script.pair =
        text("pair_style ", hybrid, "\npair_coeff * * coul/long\npair_coeff * * lj/cut 0.1 2.0");
    Twins twins(shifted(charged_ions(), {1e6, -1e6, 0.0}), script, script, threads);
    twins.run("run 1 post no");
    twins.expect_same(2e-5);
    EXPECT_THAT(twins.simd.log(), HasSubstr(", precision mixed"));
  }
}

TEST(Shortcuts, ABrokenBondIsNoLongerExcluded)
{
  for (const char *bond :
       {"bond_style bpm/spring smooth no\nbond_coeff 1 1 0.05 0",
        "bond_style hybrid bpm/spring smooth no\nbond_coeff 1 bpm/spring 1 0.05 0"}) {
    for (const std::vector<std::string> &options : {std::vector<std::string>{}, {"-sf", "simd"}}) {
      Instance lammps(MPI_COMM_WORLD, options);
      lammps.run(text(R"(
        atom_style full
        newton on off
        special_bonds lj 0 1 1 coul 1 1 1
        region box block 0 10 0 10 0 10
        create_box 1 box bond/types 1 extra/bond/per/atom 2 extra/special/per/atom 4
        create_atoms 1 single 2 2 2
        create_atoms 1 single 3.1 2 2
        mass 1 1
        set atom 1 charge 0.1
        set atom 2 charge -0.1 vx 1
        pair_style lj/cut/coul/long 3
        pair_coeff 1 1 1 1
        )",
                      bond, R"(
        create_bonds single/bond 1 1 2
        kspace_style ewald 1e-6
        neighbor 1 bin
        comm_modify vel yes
        fix move all nve
        thermo_modify norm no
        run 20 post no)"));
      const double r = lammps.value("x[2]-x[1]");
      EXPECT_NEAR(lammps.value("evdwl"), 4.0 * (std::pow(r, -12) - std::pow(r, -6)), 1e-9) << bond;
    }
  }
}

TEST(Shortcuts, TalliesHaveTheTermsOfDihedrals)
{
  Twins twins = bonded_twins(charmm_dihedral, 1);
  twins.run("compute t all pe/tally all\nthermo_style custom pe evdwl ecoul c_t\nthermo_modify "
            "norm no\nrun 1 post no");
  EXPECT_NEAR(twins.simd.value("c_t"), twins.simd.value("evdwl+ecoul"), 1e-6);
  expect_same_value(twins, "c_t", 1e-6);
}

TEST(Shortcuts, ThreadedBondedStylesKeepTheirPairTerms)
{
  const std::string overlay =
      "pair_style hybrid/overlay lj/charmm/coul/long 5 7 8 lj/cut 4\n"
      "pair_coeff * * lj/charmm/coul/long 0.1 1.0\npair_coeff * * lj/cut 0.01 0.8";
  for (const auto &[commands, pair] : std::vector<std::pair<std::string, std::string>>{
           {charmm_dihedral, ""},
           {charmm_dihedral, overlay},
           {quartic_bonds, StockStyle(0).commands()}}) {
    SCOPED_TRACE(commands + pair);
    Twins twins = bonded_twins(commands, 2, pair);
    if (commands == charmm_dihedral) twins.simd.run(replaced(commands, "charmm", "charmm/omp"));
    twins.run("run 1 post no");
    twins.expect_same(3e-6);
    EXPECT_EQ(count_of(twins.simd.log(), "charmm/omp is replaced"), 0);
    twins.tally_atoms();
    twins.run("run 1 post no");
    twins.expect_same(3e-6);
  }
}

TEST(Shortcuts, AThreadedDihedralInAHybridRefusesPerAtomValues)
{
  Twins twins = bonded_twins(charmm_dihedral, 2);
  twins.simd.run("dihedral_style hybrid charmm/omp\ndihedral_coeff 1 charmm/omp 0.2 3 0 1.0");
  twins.simd.run("run 1 post no");
  twins.simd.tally_atoms();
  EXPECT_THAT(error_of([&] { twins.simd.run("run 1 post no"); }),
              ::testing::AllOf(HasSubstr("charmm/omp in a hybrid"), HasSubstr("suffix off")));
}

TEST(Shortcuts, StylesWithListsOfTheirOwnSeeNone)
{
  Twins twins(mixed_liquid(12.4, 3), [] {
    Script script;
    script.molecules = true;
    script.accuracy = 1e-6;
    script.vacuum = 4.0;
    script.after_data = "extra/bond/per/atom 4 extra/special/per/atom 40";
    script.pair = StockStyle(0).commands();
    return script;
  }());
  twins.run(R"(
    compute near all coord/atom cutoff 4
    compute pairs all property/local natom1
    compute a all reduce sum c_near
    compute b all reduce sum c_pairs inputs local
    velocity all create 300 1 loop geom
    fix join all bond/create 2 1 1 3.0 1 iparam 3 1 jparam 3 1
    fix part all bond/break 3 1 1.02
    fix move all nve
    thermo_style custom pe c_virial[*] c_a c_b bonds f_join[2] f_part[2]
    thermo_modify norm no
    timestep 0.5
    run 7 post no)");
  EXPECT_GT(twins.stock.value("f_join[2]*f_part[2]"), 0.0);
  for (const char *formula : {"c_a", "bonds"}) expect_same_value(twins, formula, 0.0);
  twins.expect_same(3e-6);
  EXPECT_THAT(twins.simd.log(), HasSubstr(", precision mixed"));
}

}    // namespace se1p::testing
