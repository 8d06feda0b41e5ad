// SPDX-License-Identifier: GPL-2.0-or-later

// The simd electrode fixes, against the stock ones and against the exact sum.

#include "capacitor.h"

namespace se1p::testing {
namespace {

const std::string two_electrodes = "fix e inner electrode/conp -0.5 1.805 couple outer 0.5 ";
const UnitCell plate_slab = UnitCell::slab(12.0, 12.0),
               plate_bulk = UnitCell::bulk(30.0, 12.0, 12.0);

constexpr double peer_g_ewald = 0.47, peer_slab_factor = 4.0;

void expect_same_state(Capacitor &simd, Capacitor &stock, int electrodes, bool has_array)
{
  const auto expect_same = [&](const std::string &formula, double tolerance) {
    EXPECT_NEAR(simd.value(formula), stock.value(formula), tolerance) << formula;
  };
  EXPECT_LT(largest_difference(simd.system().charges.charge, stock.system().charges.charge), 2e-5);
  EXPECT_LT(largest_difference(simd.forces(), stock.forces()), 1e-5);
  // Even with slab ew2d, the stock energy has the term of a background in the padded box.
  const double background = simd.system().cell().periods() != 2
      ? 0.0
      : coulomb * M_PI * std::pow(simd.value("charge(all)") / peer_g_ewald, 2) /
          (2.0 * peer_slab_factor * simd.value("vol"));
  EXPECT_NEAR(simd.value("pe"), stock.value("pe") + background, 0.01);
  expect_same("f_e", 0.01);
  expect_same("count(conp_group)", 0.0);
  for (int g = 1; g <= electrodes; ++g) {
    expect_same(text("f_e[", g, "]"), tenth_of_a_millivolt);
    for (int column = 1; has_array && column <= 1 + 2 * electrodes; ++column) {
      const std::string entry = text("f_e[", g, "][", column, "]");
      expect_same(entry, 2e-5 + 1e-4 * std::abs(stock.value(entry)));
    }
  }
}

/// The stock solver that is exact for a slab, or for a periodic box with a fixed total charge.
std::string stock_solver(const UnitCell &cell)
{
  return text("kspace_style ewald/electrode 1e-11\nkspace_modify gewald ", peer_g_ewald,
              cell.periods() == 2 ? text(" slab ", peer_slab_factor, " slab ew2d\n") : "\n");
}

/// After some steps with these commands, whose fix has so many electrodes.
void expect_as_stock(const UnitCell &box, const std::string &commands, int electrodes = 2,
                     bool has_array = true, const Script &script = soft_atoms())
{
  SCOPED_TRACE(commands);
  Capacitor stock(plates_with_ions(box), script), simd(plates_with_ions(box), script, simd_suffix);
  stock.run(stock_solver(box));
  for (Capacitor *cell : {&stock, &simd}) {
    cell->run("velocity ions set 0.01 -0.02 0.015\n" + commands + "\nrun 3 post no");
    EXPECT_EQ(count_of(cell->log(), "mean iterations") > 0, cell == &simd);
  }
  expect_same_state(simd, stock, electrodes, has_array);
}

}    // namespace

TEST(SimdElectrodes, ConpIsTheStockFix)
{
  expect_as_stock(plate_slab, two_electrodes + "symm on");
  expect_as_stock(plate_bulk, two_electrodes + "symm on");
  expect_as_stock(plate_slab, "fix e inner electrode/conp 2 1.5 qtotal 0.3", 1);
  expect_as_stock(plate_slab, two_electrodes + "qtotal 0.7");
  expect_as_stock(plate_slab, two_electrodes + "symm on algo mat_cg 1e-14", 2, false);
  expect_as_stock(plate_bulk, two_electrodes + "qtotal 0 algo cg 1e-11", 2, false);
  expect_as_stock(plate_slab, two_electrodes + "symm on\nfix_modify e tf 3 0.8 12");
  expect_as_stock(plate_slab,
                  "fix widths all property/atom d_eta ghost yes\nset group inner d_eta 1.5\n"
                  "set group outer d_eta 2.2\n"
                  "fix e inner electrode/conp -0.5 NULL couple outer 0.5 symm on eta d_eta");
  expect_as_stock(plate_slab,
                  "region right block 6 INF INF INF INF INF\ngroup right region right\n"
                  "group east intersect outer right\ngroup west subtract outer east\n"
                  "fix e inner electrode/conp 0 1.805 couple east 1 couple west -2 symm on",
                  3);
  expect_as_stock(plate_bulk, two_electrodes + "symm on ffield yes");
  expect_as_stock(plate_bulk,
                  "fix e outer electrode/conp 2 1.805 couple inner 0.5 symm on ffield yes");
}

TEST(SimdElectrodes, AnElectrodeMayBeEmpty)
{
  const std::string start = "group none empty\nfix e ";
  expect_as_stock(plate_slab,
                  start + "inner electrode/conp -1 1.805 couple outer 1 couple none 3 symm on", 3,
                  false);

  // The stock fix stops at this order.
  Capacitor cell(plates_with_ions(plate_slab), soft_atoms());
  cell.run(start +
           "none electrode/conp 3 1.805 couple outer 1 couple inner -1 symm on\nrun 0 post no");
  EXPECT_LT(cell.potential_error(-1.0, 1.0, true), tenth_of_a_millivolt);
}

TEST(SimdElectrodes, SpecialBondsActAsWithTheStockFix)
{
  Script script = soft_atoms();
  script.after_data = "extra/bond/types 1 extra/bond/per/atom 2 extra/special/per/atom 6";
  for (const char *factor : {"0", "0.5"})
    expect_as_stock(
        plate_slab,
        text("bond_style zero\nbond_coeff *\nspecial_bonds lj/coul ", factor,
             " 0 0.5\n"
             "set atom 51 x $(x[7]+0.3) y $(y[7]) z $(z[7]+2.2)\ncomm_modify cutoff 11\n"
             "create_bonds single/bond 1 7 51\ncreate_bonds single/bond 1 7 8\n",
             two_electrodes, "symm on"),
        2, true, script);
}

// The single charges are then ill-determined, but their total is not.
TEST(SimdElectrodes, GaussiansMayBeFarWiderThanTheirSpacing)
{
  for (const double eta : {0.7, 0.5}) {
    Capacitor::Parts parts = plates_with_ions(plate_slab);
    for (System *plate : {&parts.inner, &parts.outer})
      for (const Vec3 &offset : {Vec3{0.0, 1.2, 0.0}, Vec3{0.0, 0.0, 1.2}})
        *plate = joined(*plate, shifted(*plate, offset));
    Script script = soft_atoms();
    script.pair = replaced(script.pair, "long 9", "long 14");
    Capacitor stock(parts, script);
    const std::string run =
        text("fix e inner electrode/conp -1 ", eta, " couple outer 1 symm on\nrun 0 post no");
    stock.run(stock_solver(plate_slab) + run);
    for (const double accuracy : {1e-3, 1e-4, 1e-6}) {
      Capacitor simd(parts, script, simd_suffix);
      simd.run(text("kspace_style se/electrode ", accuracy, '\n', run));
      EXPECT_NEAR(simd.value("charge(inner)"), stock.value("charge(inner)"), 2e-3)
          << eta << ' ' << accuracy;
    }
  }
}

TEST(SimdElectrodes, VariablesAreReadAsByTheStockFix)
{
  expect_as_stock(plate_slab,
                  "variable up equal 0.5*step\nvariable total equal 0.1*step\n"
                  "fix e inner electrode/conp 0 1.805 couple outer v_up qtotal v_total");
  // The voltage that holds a charge of 0.3, from the array of the same step.
  expect_as_stock(plate_slab,
                  "variable hold equal (0.3-f_e[1][1])/f_e[1][2]\n"
                  "fix e inner electrode/conp v_hold 1.805 couple outer 0 symm on");
}

TEST(SimdElectrodes, ConqAndThermoAreTheStockFixes)
{
  const std::string conq = "fix e inner electrode/conq -0.4 1.805 couple outer ",
                    thermo =
                        "fix e inner electrode/thermo -0.5 1.805 couple outer 0.5 temp 300 10 7 ";
  expect_as_stock(plate_slab, conq + "0.1");
  expect_as_stock(plate_slab, conq + "0.4 symm on");
  expect_as_stock(plate_bulk, conq + "0.4 algo cg 1e-13", 2, false);
  expect_as_stock(plate_bulk, conq + "0.4 symm on ffield yes");
  expect_as_stock(plate_slab, thermo + "symm on");
  expect_as_stock(plate_slab, thermo);
  expect_as_stock(plate_bulk, thermo + "symm on ffield yes");
}

TEST(SimdElectrodes, HoldThePotentialInEveryCell)
{
  int turn = 0;
  for (const Capacitor::Parts &parts :
       {Capacitor::Parts{}, plates_with_ions(UnitCell()), plates_with_ions(plate_slab),
        plates_with_ions(UnitCell::slab(12.0, 12.0, 4.8)), plates_with_ions(plate_bulk),
        plates_with_ions(UnitCell::bulk(30.0, 12.0, 12.0, 2.0, -3.0, 4.8))})
    for (const char *threads : {"1", "2"}) {
      SCOPED_TRACE(turn);
      Script script = soft_atoms(parts.inner.cell().is_tilted() ? 2 : turn % 3);
      script.before = turn % 3 == 1 ? "newton off" : "";
      // The fix does not need a simd pair style.
      Capacitor cell(parts, script, {"-pk", "omp", threads, "-sf", turn++ % 4 ? "simd" : "opt"});
      cell.heat();
      cell.run("neighbor 0.1 bin\nfix e inner electrode/conp/simd -0.5 1.805 couple outer 0.5 "
               "symm on\nrun 12 post no");
      EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
      EXPECT_NEAR(cell.value("charge(all)"), 0.0, 1e-9);
      const std::string log = cell.log();
      EXPECT_THAT(log, Not(HasSubstr("WARNING")));
      EXPECT_LT(number_after(log, "largest rms residual = "), tenth_of_a_millivolt);
      EXPECT_LT(number_after(log, "mean iterations = "), 5.0);
    }
}

TEST(SimdElectrodes, SeeTheMSitesOfWater)
{
  for (const char *solver : {"se/electrode", "se1p/electrode"}) {
    Script script = four_site_capacitor();
    script.kspace = solver;
    Capacitor cell(tubes_with_water(), script, {"-sf", solver[2] == '/' ? "simd" : "opt"});
    cell.heat();
    cell.run("fix e inner electrode/conp/simd -0.5 1.805 couple outer 0.5 symm on\nrun 3 post no");
    EXPECT_GT(cell.potential_error(-0.5, 0.5, true), 100 * tenth_of_a_millivolt);
    cell.m_site = capacitor_m_site;
    EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
  }
}

TEST(SimdElectrodes, TheStockFixRunsForWhatTheyLack)
{
  const std::string pppm = "kspace_style pppm/electrode 1e-7\nkspace_modify slab 3";
  for (const auto &[solver, keywords, cause] : std::vector<std::array<std::string, 3>>{
           {pppm, "write_inv inverse", "the keyword write_inv"},
           {pppm, "write_vec vector", "the keyword write_vec"},
           {"suffix simd\nsuffix off\n" + stock_solver(plate_slab) +
                "\nif ${simd} then 'suffix on'",
            "", "kspace_style ewald/electrode"},
           {pppm + " mesh 30 30 120 order 7", "", "the stock kspace style"}}) {
    SCOPED_TRACE(cause);
    Capacitor stock(plates_with_ions(plate_slab), soft_atoms()),
        simd(plates_with_ions(plate_slab), soft_atoms(), simd_suffix);
    const InFolder folder(simd.scratch(""));
    stock.run("variable simd equal 0");
    simd.run("variable simd equal 1");
    for (Capacitor *cell : {&stock, &simd})
      cell->run(text("velocity ions set 0.01 -0.02 0.015\n", solver, '\n', two_electrodes,
                     "symm on ", keywords, "\nrun 2 post no"));
    const std::string log = simd.log();
    EXPECT_THAT(log, HasSubstr(text("runs as electrode/conp, because of ", cause)));
    EXPECT_THAT(log, Not(HasSubstr("SE initialization")));
    EXPECT_THAT(stock.log(), Not(HasSubstr("/simd runs as")));
    expect_same_state(simd, stock, 2, true);
  }
}

TEST(SimdElectrodes, TakeTheWorkOfEwaldElectrodeUnlessItsGroundMatters)
{
  for (const auto &[vacuum, keywords, said] : std::vector<std::array<std::string, 3>>{
           {"slab ew2d", "symm on", "runs as se/electrode, with the exact sum for a slab"},
           {"slab 5", "qtotal 0", "runs as se/electrode, with the exact sum for a slab"},
           {"slab ew2d", "", "because of the free total charge of fix electrode/conp"}}) {
    SCOPED_TRACE(text(vacuum, ' ', keywords));
    Capacitor stock(plates_with_ions(plate_slab), soft_atoms()),
        simd(plates_with_ions(plate_slab), soft_atoms(), simd_suffix);
    // In so low a box, the stock ew2d is less exact than the stock slab correction.
    for (Capacitor *cell : {&stock, &simd})
      cell->run(text("kspace_style ewald/electrode 1e-7\nkspace_modify ",
                     cell == &stock && !keywords.empty() ? "slab 5" : vacuum, '\n', two_electrodes,
                     keywords, "\nrun 0 post no"));
    EXPECT_THAT(simd.log(), HasSubstr(said));
    EXPECT_LT(largest_difference(simd.system().charges.charge, stock.system().charges.charge),
              2e-5);
    EXPECT_LT(largest_difference(simd.forces(), stock.forces()), 1e-5);
  }
}

TEST(SimdElectrodes, FollowTheKspaceStyleFromRunToRun)
{
  Capacitor cell(plates_with_ions(plate_bulk), soft_atoms(), simd_suffix);
  cell.run(two_electrodes + "symm on ffield yes\nfix_modify e tf 3 0.5 10\nrun 0 post no");
  const System charged = cell.system();
  const std::vector<Vec3> forces = cell.forces();
  for (const char *solver : {"ewald/electrode 1e-7\nkspace_modify solver stock",
                             "se/electrode 1e-7", "pppm/electrode 1e-7", "ewald/electrode 1e-7"}) {
    SCOPED_TRACE(solver);
    cell.run(text("set group inner charge 0\nset group outer charge 0\nkspace_style ", solver,
                  "\nrun 0 post no"));
    EXPECT_EQ(count_of(cell.log(), "runs as electrode/conp"), count_of(solver, "stock"));
    EXPECT_LT(largest_difference(cell.system().charges.charge, charged.charges.charge), 2e-5);
    EXPECT_LT(largest_difference(cell.forces(), forces), 1e-5);
  }
}

TEST(SimdElectrodeInput, BadInputGetsAClearError)
{
  const std::string fix = "fix e inner electrode/", symmetric = two_electrodes + "symm on\n";
  for (const auto &[commands, message] : std::vector<std::pair<std::string, std::string>>{
           {fix + "conp 1", "needs a potential and eta"},
           {fix + "conp 1 NULL", "needs a positive eta"},
           {fix + "conp v_none 1.8", "needs an equal-style variable none"},
           {fix + "conp 1 1.8 couple nobody 0", "group nobody, which does not exist"},
           {fix + "conp 1 1.8 couple outer", "lacks a value of the keyword couple"},
           {fix + "conp 1 1.8 couple all 0", "their groups must not overlap"},
           {"group none empty\n" + fix + "conq 1 1.8 couple none 0", "no atoms in the group none"},
           {"group none empty\nfix e none electrode/conp 1 1.8", "no atoms in any of its groups"},
           {fix + "conp 1 1.8 algo guess", "has no algo guess"},
           {fix + "conp 1 1.8 eta d_none", "such as d_eta, not d_none"},
           {"fix w all property/atom d_eta\n" + fix + "conp 1 NULL eta d_eta",
            "positive eta for every electrode atom"},
           {fix + "conp 1 1.8 temp 300 10 7", "which is for electrode/thermo"},
           {fix + "conq 1 1.8 qtotal 1", "total charge is fixed already"},
           {fix + "thermo 1 1.8 temp 300 10 7", "needs two electrodes"},
           {fix + "thermo 1 1.8 couple outer 0", "needs the keyword temp"},
           {two_electrodes + "ffield yes", "symm off not allowed with ffield"},
           {fix + "conp 1 1.8 symm on ffield yes", "two electrodes for the keyword ffield"},
           {two_electrodes + "symm on ffield yes", "in a fully periodic box"},
           {two_electrodes + "wrong", "Unknown keyword wrong"},
           {two_electrodes, "radius of 1 lies inside the system"},
           {symmetric + "fix f ions electrode/conq 0 1.8", "must be the only electrode fix"},
           {symmetric + "fix_modify e tf 1 0.5 10", "no atom of type 1"},
           {symmetric + "fix_modify e tf 3 0.5 0", "positive volume"},
           {symmetric + "kspace_style se1p 1e-5", "use kspace_style se1p/electrode"},
           {symmetric + "kspace_style none\npair_style zero 9\npair_coeff * *",
            "needs a kspace style"},
           {"variable huge equal exp(1000)\n" + fix + "conp v_huge 1.8 couple outer 0 symm on",
            "potential of an electrode is not finite"},
           {fix + "conp 1 0.1 couple outer 0 symm on", "did not converge in step 0"}}) {
    Capacitor cell({}, soft_atoms(), simd_suffix);
    const std::string script = commands + "\nrun 0 post no";
    EXPECT_THAT(error_of([&] { cell.run(script); }), HasSubstr(message)) << commands;
  }
}

TEST(SimdElectrodeInput, ExcludedPairsStillCountForThePotential)
{
  Capacitor cell({}, soft_atoms(), simd_suffix);
  cell.run("neigh_modify exclude type 3 3\n" + two_electrodes + "symm on\nrun 0 post no");
  EXPECT_THAT(cell.log(), HasSubstr("counts pairs that neigh_modify exclude takes"));
  EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
}

// The stock fix then leaves the overlaps among the electrode atoms out of the forces.
TEST(SimdElectrodeInput, EtypesChangesNothing)
{
  Capacitor stock(plates_with_ions(plate_slab), soft_atoms()),
      simd(plates_with_ions(plate_slab), soft_atoms(), simd_suffix);
  stock.run(stock_solver(plate_slab) + two_electrodes + "symm on\nrun 0 post no");
  simd.run(two_electrodes + "symm on etypes on\nrun 0 post no");
  expect_same_state(simd, stock, 2, true);
}

TEST(SimdElectrodeInput, AThresholdCanOnlyAskForMore)
{
  const auto residual_with = [](const std::string &keywords) {
    Capacitor cell({}, soft_atoms(), simd_suffix);
    cell.run(two_electrodes + "symm on " + keywords + "\nrun 0 post no");
    return number_after(cell.log(), "largest rms residual = ");
  };
  EXPECT_EQ(residual_with("algo cg 1"), residual_with(""));
  // The sum of the squares over the 137 atoms, in e per Angstrom.
  EXPECT_LT(residual_with("algo cg 1e-18"), volts * std::sqrt(1e-18 / 137));
}

}    // namespace se1p::testing
