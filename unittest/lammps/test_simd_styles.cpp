// SPDX-License-Identifier: GPL-2.0-or-later

// The simd styles in whole scripts: against the Ewald-free sum, and against the stock styles.

#include "twins.h"

namespace se1p::testing {
namespace {

Script liquid_script(int style, double accuracy = 1e-5)
{
  Script script;
  script.molecules = true;
  script.accuracy = accuracy;
  script.vacuum = 4.0;
  script.pair = StockStyle(style).commands();
  if (StockStyle(style).kspace("se1p") != "se1p") script.kspace = StockStyle(style).kspace("se1p");
  return script;
}

Script simd_coulomb(double cutoff, double accuracy)
{
  Script script;
  script.accuracy = accuracy;
  script.pair = text("pair_style coul/long/simd ", cutoff, "\npair_coeff * *");
  return script;
}

}    // namespace

TEST(SimdStyles, MeetTheRequestInThePrecisionThatItNeeds)
{
  for (const auto &[accuracy, precision] :
       {std::pair{1e-3, "mixed"}, {1e-6, "mixed"}, {1e-8, "double"}, {1e-12, "double"}}) {
    Simulation simulation(charged_ions(), simd_coulomb(9.0, accuracy));
    simulation.run("run 1 post no");
    simulation.expect_exact();
    const std::string log = simulation.log();
    EXPECT_THAT(log, HasSubstr(text(", precision ", precision)));
    EXPECT_THAT(log, Not(HasSubstr("cannot meet")));
  }
}

TEST(SimdStyles, TheGridIsSingleOnlyWithMixedPairs)
{
  Script script;
  script.accuracy = 1e-5;
  script.pair = "pair_style coul/long 9\npair_coeff * *";
  Twins twins(charged_ions(), script);
  twins.run("run 1 post no");
  twins.simd.expect_exact();
  EXPECT_THAT(twins.stock.log(), HasSubstr("grid precision = double"));
  EXPECT_THAT(twins.simd.log(), HasSubstr("grid precision = single"));
  for (const auto &[commands, precision] :
       {std::pair{"minimize 0 0 0 0", "double"},
        {"run 1 post no", "single"},
        {"pair_modify precision double\nrun 1 post no", "double"},
        {"pair_modify precision auto\nkspace_style se1p 1e-9\nrun 1 post no", "double"}}) {
    twins.simd.run(commands);
    EXPECT_THAT(twins.simd.log(), HasSubstr(text("grid precision = ", precision))) << commands;
  }
}

TEST(InstructionSet, StaysLimitedFromRunToRun)
{
  const char *limit = std::getenv("SE1P_INSTRUCTION_SET");
  if (!limit) GTEST_SKIP() << "needs SE1P_INSTRUCTION_SET";
  Simulation simulation(charged_ions(), simd_coulomb(9.0, 1e-5));
  simulation.run("run 1 post no\nrun 1 post no");
  simulation.expect_exact();
  EXPECT_EQ(count_of(simulation.log(), text("instruction set ", limit)), 2);
}

TEST(SimdStyles, Tip4pWaterIsExact)
{
  const System water = water_cylinder(4.0, 12.4, 2);
  Script script = liquid_script(7, 1e-12);
  script.before = "special_bonds coul 1 1 1";
  Simulation simulation(water, script, MPI_COMM_WORLD, {"-sf", "simd"});
  simulation.run("run 1 post no");

  const double alpha = 0.15 / std::cos(109.47 / 360.0 * std::acos(-1.0));
  System sites = water;
  auto &x = sites.charges.position;
  for (std::size_t o = 0; o < water.size(); o += 3)
    for (int axis = 0; axis < 3; ++axis)
      for (const std::size_t h : {o + 1, o + 2})
        x[o][axis] += 0.5 * alpha *
            std::remainder(x[h][axis] - water.charges.position[o][axis], water.period);
  const Totals exact = ewald_free_totals(sites);
  const std::vector<Vec3> forces = simulation.forces();
  double squares = 0.0;
  for (std::size_t i = 0; i < water.size(); ++i)
    for (int axis = 0; axis < 3; ++axis) {
      const auto on = [&](std::size_t n) {
        return sites.charges.charge[n] * exact.at[n].electric[axis];
      };
      const double expected =
          i % 3 == 0 ? (1.0 - alpha) * on(i) : on(i) + 0.5 * alpha * on(i / 3 * 3);
      squares += std::pow(forces[i][axis] - expected, 2);
    }
  EXPECT_LE(std::sqrt(squares / static_cast<double>(water.size())), 1e-12);
}

TEST(SimdStyles, ShortenALongCutoffUnlessToldNotTo)
{
  const System water = water_cylinder(14.0, 40.0, 3);
  const Yardstick yardstick(water, 100);
  Simulation simulation(water, simd_coulomb(18.0, 1e-5));
  simulation.run("run 1 post no");
  const double chosen = number_after(simulation.log(), "Coulomb cutoff ");
  EXPECT_LT(chosen, 15.0);
  EXPECT_LE(yardstick.force_error(simulation.forces()), 1e-5);
  simulation.run("run 1 post no");
  EXPECT_EQ(number_after(simulation.log(), "Coulomb cutoff "), chosen);
  simulation.run("kspace_modify cutoff/adjust no\nrun 1 post no");
  EXPECT_EQ(number_after(simulation.log(), "Coulomb cutoff "), 18.0);
  EXPECT_LE(yardstick.force_error(simulation.forces()), 1e-5);

  // A bonded pair that the shorter cutoff leaves out is still taken off.
  Script script = simd_coulomb(18.0, 1e-5);
  script.pair = "pair_style coul/long 18\npair_coeff * *\nbond_style zero\nbond_coeff 1";
  script.after_data = "extra/bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 1";
  System with_pair = water;
  for (const double x : {-8.4, 8.4}) with_pair.add({x, 15.5, 5.0}, x / 8.4);
  Twins twins(with_pair, script);
  twins.run(text("create_bonds single/bond 1 ", water.size() + 1, ' ', water.size() + 2,
                 "\nrun 1 post no"));
  EXPECT_LT(number_after(twins.simd.log(), "Coulomb cutoff "), 16.0);
  twins.expect_same(2e-5);
}

TEST(SimdStyles, KeepTheSplittingIfChargedPairsAreLeftOut)
{
  // Such pairs keep their Fourier part, so the result depends on xi.
  for (const char *commands :
       {"neigh_modify exclude molecule/intra all",
        "variable half equal 0.5\nfix 1 all adapt 1 pair coul/long scale 1 2 v_half",
        "pair_style hybrid coul/long 18\npair_coeff * * coul/long\npair_coeff 2 2 none"}) {
    SCOPED_TRACE(commands);
    Script script = simd_coulomb(18.0, 1e-5);
    script.pair = "pair_style coul/long 18\npair_coeff * *";
    Twins twins(water_cylinder(12.0, 37.0, 3), script);
    twins.run(text(commands, "\nrun 1 post no"));
    twins.expect_same(2e-5);
  }
}

TEST(SimdStyles, PrecisionCanBeChosen)
{
  Simulation simulation(charged_ions(), simd_coulomb(9.0, 1e-5));
  simulation.run("minimize 0 0 1 2");
  EXPECT_THAT(simulation.log(), HasSubstr("precision double"));
  simulation.run("pair_modify precision double shift no\nrun 1 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("precision double"));
  simulation.run(
      "pair_style hybrid coul/long/simd 9 precision mixed\npair_coeff * * coul/long/simd\n"
      "kspace_style se1p 1e-10\nrun 1 post no");
  const std::string log = simulation.log();
  EXPECT_THAT(log, HasSubstr("use precision auto in place of mixed"));
  EXPECT_NEAR(number_after(log, "largest relative force error = ") /
                  Yardstick(simulation.system(), 60).force_error(simulation.forces()),
              1.0, 0.5);
  EXPECT_THAT([&] { simulation.run("pair_style coul/long/simd 9 precision single"); },
              ::testing::ThrowsMessage<std::runtime_error>(HasSubstr("auto, mixed or double")));
}

TEST(SimdStyles, FilesAreThoseOfTheStockStyles)
{
  for (int style = 0; style < StockStyle::count(); ++style) {
    SCOPED_TRACE(style);
    Twins twins(mixed_liquid(12.4, 1), liquid_script(style, 1e-4));
    for (Simulation *simulation : {&twins.stock, &twins.simd})
      simulation->run(text("pair_modify shift yes mix arithmetic\nwrite_restart ",
                           simulation->scratch("restart"), "\nwrite_data ",
                           simulation->scratch("out"), " pair ij"));
    MPI_Barrier(MPI_COMM_WORLD);
    const auto file = [](Simulation &simulation, const char *name) {
      return read_file(simulation.scratch(name));
    };
    if (StockStyle(style).name == "lj/cut/thole/long")    // it writes a number that it never sets
      EXPECT_EQ(file(twins.simd, "restart").size(), file(twins.stock, "restart").size());
    else
      EXPECT_TRUE(file(twins.simd, "restart") == file(twins.stock, "restart"));
    const std::string data = file(twins.simd, "out");
    EXPECT_EQ(count_of(data, "Coeffs # " + StockStyle(style).name) > 0 ? replaced(data, "/simd", "")
                                                                       : data,
              file(twins.stock, "out"));
    twins.run(text("clear\nread_restart ", twins.stock.scratch("restart"), '\n',
                   StockStyle(style).preparation(), "kspace_style ",
                   StockStyle(style).kspace("se1p"), " 1e-5"));
    twins.stock.observe();
    twins.simd.observe();
    twins.run("run 1 post no");
    twins.expect_same(2e-5);
    EXPECT_THAT(twins.simd.log(), HasSubstr("/simd: instruction set"));
    EXPECT_EQ(
        count_of(twins.stock.log(), StockStyle(style).name + "/simd is several times faster") > 0,
        StockStyle(style).has_coulomb());
  }
}

TEST(SimdStyles, FollowChangesThatComeWithNoNewList)
{
  const std::string ramp =
      "variable s equal 0.1*step\nvariable t equal 1-0.1*step\ngroup inert type 3\n";
  for (const auto &[style, change] : std::vector<std::pair<int, std::string>>{
           {0, "pair_coeff 1 3 0 2\nfix 1 all adapt 1 pair lj/cut/coul/long epsilon 1 3 v_s"},
           {0, "fix 1 inert adapt 1 atom charge v_s"},
           {0,
            "pair_modify tail yes\nfix 1 all adapt 1 pair lj/cut/coul/long sigma * * v_t scale "
            "yes"},
           {4, "fix 1 all adapt 1 pair buck/coul/long a 3 3 v_s"},
           {6, "fix 1 all adapt 1 pair coul/long scale 1 2 v_s pair coul/long scale 2 2 v_t"},
           {8, "fix 1 all adapt 1 pair lj/class2/coul/long epsilon 1 1 v_s"},
           {9, "fix 1 all adapt 1 pair lj/expand/coul/long delta 1 1 v_s"},
           {11, "fix 1 all adapt 1 pair lj/cut/thole/long ascreen 1 2 v_t"},
           {11, "group some id 2:60:3\nfix 1 some adapt 1 atom charge v_s"},
           {2, "fix 1 all atom/swap 1 1 5 1e9 types 2 3 ke no\nset type 2 charge 0.4"}}) {
    SCOPED_TRACE(change);
    Twins twins(mixed_liquid(12.4, 2), liquid_script(style));
    // The two have the same xi, on which a partly scaled sum depends.
    twins.run(ramp + change + "\nkspace_modify gewald 0.38\nrun 3 post no");
    twins.expect_same(2e-5);
  }
}

TEST(SimdStyles, DynamicsFollowTheStockStyles)
{
  for (const auto &[style, commands, note] : std::vector<std::tuple<int, std::string, std::string>>{
           {1, "fix 1 all nph z 0 0 100", ""},
           {0, "fix 1 all nve\nrun_style respa 3 2 2 bond 1 pair 2 kspace 3", ""},
           {2, "fix 1 all nve\nrun_style respa 3 2 2 inner 1 2 3 middle 2 4 4.5 outer 3",
            "the inner level of rRESPA"},
           {5, "fix 1 all nve\nneighbor 2 multi\ncomm_modify mode multi", "comm_modify mode multi"},
           {0,
            "fix 1 all nve\ngroup some id 1:30\ncompute t some pe/tally all\ncompute g some "
            "group/group all",
            "compute pe/tally"}}) {
    SCOPED_TRACE(commands);
    Twins twins(mixed_liquid(12.4, 3), liquid_script(style, 1e-6));
    twins.tally_atoms();
    twins.run("velocity all create 300 1 loop geom\ntimestep 0.5\nkspace_modify gewald 0.42\n" +
              commands + "\nrun 6 post no");
    twins.expect_same(3e-6);
    EXPECT_THAT(twins.simd.log(),
                HasSubstr(note.empty() ? "/simd: instruction set" : "because of " + note));
  }
}

TEST(SimdStyles, DrudeParticlesMaySitOnTheirCores)
{
  // Two dipoles of no length leave nothing but the charges of the cores, whatever the damping.
  System system;
  for (const Vec3 &x : {Vec3{0.0, 0.0, 3.0}, Vec3{1.0, 2.0, 4.5}}) {
    system.add(x, -1.5);
    system.add(x, 1.0);
    system.add({x[0] + 1.0, x[1], x[2]}, 0.3);
  }
  system.period = 20.0;
  Script script = liquid_script(11, 1e-8);
  script.pair += "pair_coeff * * 0 1 1.2";
  Simulation thole(system, script, MPI_COMM_WORLD, {"-sf", "simd"});
  script.pair = "pair_style coul/long/exact 8\npair_coeff * *";
  Simulation plain(system, script);
  for (Simulation *simulation : {&thole, &plain}) simulation->run("run 1 post no");
  EXPECT_THAT(thole.log(), HasSubstr("lj/cut/thole/long/simd: instruction set"));
  EXPECT_NEAR(thole.value("pe") / coulomb, plain.value("pe") / coulomb, 1e-7);
  EXPECT_LT(largest_difference(thole.forces(), plain.forces()), 5e-8);
}

TEST(SimdStyles, LjCutNeedsNeitherChargesNorKspace)
{
  for (const std::string start : {"dimension 2\nlattice hex 0.8\nregion box block 0 9 0 6 -0.5 0.5",
                                  "lattice fcc 0.8\nregion box block 0 6 0 5 0 4"}) {
    SCOPED_TRACE(start);
    Instance stock, simd(MPI_COMM_WORLD, {"-sf", "simd"});
    for (Instance *lammps : {&stock, &simd})
      lammps->run(start + R"(
        create_box 2 box
        create_atoms 1 box
        group some id 1:9999:4
        set group some type 2
        mass * 1
        pair_style lj/cut 2.5
        pair_coeff 1 1 1 1
        pair_coeff 2 2 0.5 0.9 2
        pair_modify shift yes
        velocity all create 1.5 1 loop geom
        fix move all nve
        variable half equal 0.5
        variable one equal 1
        compute born all born/matrix
        compute slope all ti lj/cut 2 v_half v_one
        compute whole all ti lj/cut * v_half v_one
        thermo_style custom pe press c_born[1] c_slope c_whole
        run 60 post no)");
    for (const char *name : {"pe", "press", "c_born[1]", "c_slope", "c_whole"})
      EXPECT_NEAR(simd.value(name), stock.value(name), 1e-9 * std::abs(stock.value(name))) << name;
    EXPECT_THAT(simd.log(),
                ::testing::ContainsRegex("lj/cut/simd: instruction set .*, precision double"));
  }
}

TEST(SimdStyles, LjCutLeavesShortOrUnequalCutoffsToTheStockStyle)
{
  for (const auto &[commands, note] : std::vector<std::array<std::string, 2>>{
           {"pair_coeff * * 0.1 1 1.12", "because of its cutoffs, which are below 2 sigma"},
           {"pair_coeff * * 0.1 1 2.5\npair_coeff 3 3 0.1 1 9",
            "because of its cutoffs, which differ"},
           {"pair_coeff * * 0.1 1 1.12\npair_modify list cluster", "/simd: instruction set"}}) {
    Simulation simulation(mixed_liquid(12.4, 3), liquid_script(12), MPI_COMM_WORLD,
                          {"-sf", "simd"});
    simulation.run(commands + "\nrun 1 post no");
    EXPECT_THAT(simulation.log(), HasSubstr(note));
  }
}

TEST(SimdStyles, LjCutTakesThePrecisionOfTheCoulombStyleBesideIt)
{
  for (const auto &[partner, precision] :
       {std::pair{"coul/long", "mixed"}, {"coul/long/exact", "double"}}) {
    Script script = liquid_script(0);
    script.pair = text("pair_style hybrid/overlay lj/cut 9 ", partner, " 8\npair_coeff * * ",
                       partner, "\npair_coeff 1 1 lj/cut 0.15 2.6");
    Twins twins(mixed_liquid(12.4, 3), script);
    twins.run("run 1 post no");
    twins.expect_same(2e-5);
    EXPECT_THAT(twins.simd.log(),
                ::testing::ContainsRegex(
                    text("lj/cut/simd: instruction set [^,]*, precision ", precision)));
  }
}

TEST(SimdStyles, LjLongRunsAsTheStockStyleUnlessOnlyCoulombIsLong)
{
  for (const auto &[flags, solver, note] : std::vector<std::array<std::string, 3>>{
           {"long long", "ewald/disp", "because of its long-range dispersion"},
           {"long off", "pppm/disp", "because of its long-range dispersion"},
           {"cut off", "ewald", "because of its flag_coul"},
           {"cut long", "ewald", "/simd: instruction set"},
           {"cut long", "pppm", "/simd: instruction set"}}) {
    SCOPED_TRACE(text(flags, ' ', solver));
    Script script = liquid_script(10);
    script.free_boundary = "p";
    script.kspace = solver;
    script.pair =
        "pair_style lj/long/coul/long " + flags + " 8\npair_coeff * * 0.1 1\npair_modify table 0";
    Twins twins(mixed_liquid(12.4, 3), script);
    twins.run("kspace_modify gewald 0.42 gewald/disp 0.35 mesh 24 24 24 mesh/disp 12 12 12");
    twins.simd.run("kspace_modify solver stock");
    twins.run("run 0 post no");
    twins.expect_same(3e-6);
    EXPECT_THAT(twins.simd.log(), HasSubstr(note));
  }
}

TEST(SimdStyles, TheLogNamesTheStylesThatStayAsTheyAre)
{
  const std::string line = "Pair styles that simd leaves as they are: ";
  for (const auto &[commands, names] : std::vector<std::array<std::string, 2>>{
           {"pair_style lj/cut/coul/long 8\npair_coeff * * 0.1 1", ""},
           {"pair_style lj/switch3/coulgauss/long 8 2\npair_coeff * * 0.1 1 1",
            "lj/switch3/coulgauss/long"},
           {"pair_style lj/cut/coul/long/opt 8\npair_coeff * * 0.1 1", "lj/cut/coul/long/opt"},
           {"suffix off\npair_style coul/long 8\nsuffix on\npair_coeff * *", "coul/long"},
           {"pair_style hybrid/overlay momb 4 1 20 coul/long 8 gauss 3\npair_coeff * * coul/long\n"
            "pair_coeff 1 1 momb 0.1 1 2 1 1\npair_coeff 1 2 gauss 0.1 1",
            "momb, gauss"},
           {"kspace_style none\npair_style coul/cut/global 8\npair_coeff * *",
            "coul/cut/global"}}) {
    SCOPED_TRACE(commands);
    // At this accuracy, a stock style also gets a warning.
    Simulation simulation(water_cylinder(5.0, 25.0, 1), liquid_script(0, 1e-8), MPI_COMM_WORLD,
                          {"-sf", "simd"});
    simulation.run(commands + "\nfix rigid all shake 1e-6 50 0 b 1 a 1\nrun 1 post no");
    const std::string log = simulation.log();
    EXPECT_EQ(count_of(log, line), names.empty() ? 0 : 1);
    EXPECT_EQ(count_of(log, line + names + '\n'), names.empty() ? 0 : 1);
    EXPECT_THAT(log, Not(::testing::AnyOf(HasSubstr("-sf simd"), HasSubstr("the suffix simd"))));
  }
}

TEST(SimdStyles, KeepToAnIncludedGroup)
{
  // LAMMPS does not clear the forces on the other atoms, so only energies can be compared.
  Twins twins(mixed_liquid(12.4, 3), liquid_script(2, 1e-6));
  twins.run("group some id 1:60\natom_modify first some\nneigh_modify include some\n"
            "kspace_modify gewald 0.42\nrun 1 post no");
  for (const char *name : {"evdwl", "ecoul"})
    EXPECT_NEAR(twins.simd.value(name) / coulomb, twins.stock.value(name) / coulomb, 60 * 1e-6);
}

TEST(SimdStyles, TemplateMoleculesRunAsTheStockStyle)
{
  Instance lammps(MPI_COMM_WORLD, {"-sf", "simd"});
  lammps.run(
      "units real\nmolecule water " SE1P_SOURCE_DIR "/potentials/spce.mol\n"
      "atom_style hybrid template water charge\nboundary f f p\nregion box block 0 9 0 9 0 20\n"
      "create_box 2 box bond/types 1 angle/types 1\nmass * 1\ncreate_atoms 0 single 4 4 4 mol "
      "water 1\n"
      "pair_style coul/long 8\npair_coeff * *\nkspace_style se1p 1e-5\nrun 1 post no");
  EXPECT_THAT(lammps.log(), HasSubstr("runs as coul/long, because of atom_style template"));
  // The molecule's own pairs, of -200 kcal/mol, are left out; its images are far away.
  EXPECT_NEAR(lammps.value("pe"), 0.0, 0.05);
}

TEST(SimdStyles, GroupsAndDihedralsSeeTheStockStyle)
{
  Script script = liquid_script(3, 1e-6);
  script.after_data = "extra/dihedral/types 1 extra/dihedral/per/atom 1";
  Twins twins(mixed_liquid(12.4, 4), script);
  twins.tally_atoms();
  twins.run("dihedral_style charmmfsw\ndihedral_coeff 1 0.2 3 0 1.0\ncreate_bonds single/dihedral "
            "1 2 1 4 5\n"
            "group some id 1:30\ncompute g some group/group all kspace yes\n"
            "thermo_style custom pe c_virial[*] c_sums[*] c_g c_g[3]\nthermo_modify norm no\nrun 0 "
            "post no");
  twins.expect_same(3e-6);
  for (const char *name : {"c_g", "c_g[3]"})
    EXPECT_NEAR(twins.simd.value(name) / coulomb, twins.stock.value(name) / coulomb, 30 * 3e-6);
}

TEST(SimdStyles, MonteCarloTakesTheSameDecisions)
{
  Twins twins(random_box(20, {10.0, 10.0, 20.0}, 5, 3.0), [] {
    Script script;
    script.accuracy = 1e-6;
    script.pair = "pair_style lj/cut/coul/long 8\npair_coeff * * 0.2 2.5";
    return script;
  }());
  twins.run(
      "group gas type 3\nregion in block 0 10 0 10 0 20\n"
      "fix mc gas gcmc 1 4 4 3 7 600 -9 1.0 region in charge 0.1 full_energy\nrun 12 post no");
  EXPECT_GT(twins.stock.value("f_mc[4]"), 2);
  EXPECT_LT(twins.stock.value("f_mc[4]"), twins.stock.value("f_mc[3]"));
  for (const char *name : {"f_mc[2]", "f_mc[4]", "f_mc[6]"})
    EXPECT_EQ(twins.simd.value(name), twins.stock.value(name));
  twins.expect_same(3e-6);
}

}    // namespace se1p::testing
