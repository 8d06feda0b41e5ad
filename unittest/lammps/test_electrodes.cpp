// SPDX-License-Identifier: GPL-2.0-or-later

// se/electrode and se1p/electrode without the suffix, against the exact sum.

#include "capacitor.h"

namespace se1p::testing {
namespace {

const std::string conp = "fix e inner electrode/conp -0.5 1.805 couple outer 0.5 ";

Script with_pair(const std::string &style, int axis = 2)
{
  Script script;
  script.axis = axis;
  script.pair = text("pair_style ", style,
                     " 9\npair_coeff * * 0.1 2.5\npair_coeff 3 3 0 1\n"
                     "pair_modify shift yes");
  return script;
}

}    // namespace

TEST(Electrodes, HoldTheAppliedPotentialWithEachAlgorithm)
{
  int turn = 0;
  for (const char *algorithm : {"mat_inv", "mat_cg 1e-14", "cg 1e-14"})
    for (const char *style : {"lj/cut/coul/long", "lj/cut/coul/long/simd"}) {
      SCOPED_TRACE(text(algorithm, ", ", style));
      Capacitor cell({}, with_pair(style, turn++ % 3));
      cell.heat();
      cell.run(text(conp, "symm on algo ", algorithm, "\nrun 2 post no"));
      EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
      EXPECT_NEAR(cell.value("charge(all)"), 0.0, 1e-9);
      const std::string log = cell.log();
      EXPECT_THAT(log, Not(HasSubstr("WARNING")));
      EXPECT_THAT(log, HasSubstr("Fix electrode/conp/simd: 137 electrode atoms"));
    }
}

TEST(Electrodes, TakeAnyTotalCharge)
{
  for (const char *algorithm : {"algo mat_inv", "algo mat_cg 1e-11", "algo cg 1e-11"}) {
    SCOPED_TRACE(algorithm);
    Capacitor cell({}, with_pair("lj/cut/coul/long/simd"), {"-pk", "omp", "2"});
    cell.run(text(conp, algorithm, " qtotal 0.7\nrun 0 post no"));
    EXPECT_NEAR(cell.value("charge(all)"), 0.7, 1e-9);
    EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);

    // The potentials are then those against the grounded cylinder.
    cell.radius = 15.0;
    cell.run(text("unfix e\nkspace_modify radius 15\n", conp, algorithm, "\nrun 0 post no"));
    EXPECT_LT(cell.potential_error(-0.5, 0.5, false), tenth_of_a_millivolt);
  }
}

TEST(Electrodes, GiveExactForcesWithASingleTube)
{
  Capacitor::Parts parts;
  parts.outer = {};
  parts.ions = joined(parts.ions, with_stray_water({{}, 10.0}, 2, 40.0, 90.0, 3));
  Capacitor cell(parts);
  cell.radius = 100.0;
  // With so narrow Gaussians, the fix adds no forces of its own.
  cell.eta.fill(6.0);
  cell.run("kspace_modify radius 100\nfix e inner electrode/conp 2 6\nrun 0 post no");
  EXPECT_GT(cell.value("charge(all)"), 0.1);
  EXPECT_LT(cell.potential_error(2.0, 0.0, false), tenth_of_a_millivolt);
  const System now = cell.system();
  EXPECT_LE(Yardstick(now, now.size()).force_error(cell.forces()), cell.accuracy);
  const std::string log = cell.log();
  EXPECT_THAT(log, HasSubstr("charges outside them"));
  EXPECT_THAT(log, Not(HasSubstr("WARNING")));
}

TEST(Electrodes, HoldAChargeOrFluctuate)
{
  for (const char *fix : {"conq -0.4 1.805 couple outer 0.4", "conq -0.4 1.805 couple outer 0.1",
                          "thermo -0.5 1.805 couple outer 0.5 temp 300 10 7 symm on"}) {
    SCOPED_TRACE(fix);
    Capacitor cell({}, with_pair("lj/cut/coul/long/simd"));
    cell.heat();
    cell.run(text("fix e inner electrode/", fix, "\nrun 5 post no"));
    EXPECT_LT(cell.potential_error(cell.value("f_e[1]"), cell.value("f_e[2]"), true),
              tenth_of_a_millivolt);
    if (fix[0] == 'c') {
      EXPECT_NEAR(cell.value("charge(inner)"), -0.4, 1e-9);
    }
  }
}

TEST(Electrodes, TakeTypesAndWidths)
{
  Script script = with_pair("lj/cut/coul/long/simd");
  script.before = "newton off";
  Capacitor cell({}, script);
  cell.eta = {1.5, 2.2};
  cell.heat();
  cell.run("fix widths all property/atom d_eta ghost yes\nset group inner d_eta 1.5\n"
           "set group outer d_eta 2.2\n"
           "fix e inner electrode/conp -0.5 NULL couple outer 0.5 symm on etypes on eta d_eta\n"
           "run 2 post no");
  EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
}

TEST(Electrodes, TheFixMayComeBeforeTheKspaceStyle)
{
  for (const char *before : {"none", "se/electrode 1e-3"}) {
    Capacitor cell({});
    cell.run(text("kspace_style ", before, '\n', conp,
                  "symm on\nkspace_style se1p/electrode 1e-6\nrun 0 post no"));
    EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
  }
}

TEST(Electrodes, ChargeFromNothing)
{
  Capacitor::Parts parts;
  parts.ions = {};
  Capacitor cell(parts);
  cell.run(
      "variable up equal 0.5*step\nfix e inner electrode/conp 0 1.805 couple outer v_up symm on\n"
      "run 10");
  EXPECT_LT(cell.potential_error(0.0, 5.0, true), tenth_of_a_millivolt);
  EXPECT_THAT(cell.log(), Not(HasSubstr("WARNING")));

  // Far more charge than a real electrode holds.
  cell.run("variable up equal 200*(step-10)\nrun 5");

  EXPECT_LT(cell.potential_error(0.0, 1000.0, true) / 1000.0, 1e-5);
}

TEST(Electrodes, ForcesAreTheSlopeOfAnEnergyThatIsConserved)
{
  for (const char *total : {"symm on", "\nkspace_modify radius 15"}) {
    SCOPED_TRACE(total);
    Capacitor cell({}, with_pair("lj/cut/coul/long/simd"));
    cell.run(text(conp, total, "\npair_modify precision double\ngroup last id ",
                  cell.atoms().size(),
                  "\nthermo_style custom step pe ke f_e\nthermo_modify norm no\nrun 0 post no"));
    const Vec3 force = cell.forces().back();
    const Vec3 step{0.003, -0.002, 0.001};
    const auto energy_after = [&](double times) {
      cell.run(text("displace_atoms last move ", times * step[0], ' ', times * step[1], ' ',
                    times * step[2], " units box\nrun 0 post no"));
      return cell.value("pe+f_e") / coulomb;
    };
    const double before = energy_after(-1.0), after = energy_after(2.0);
    const double work = force[0] * step[0] + force[1] * step[1] + force[2] * step[2];
    EXPECT_NEAR(0.5 * (before - after), work, 1e-3 * std::abs(work));

    // The battery's share of the energy moves a hundred times as much as the sum may.
    cell.heat();
    cell.run("timestep 0.25\nrun 0 post no");
    const double energy = cell.value("pe+ke+f_e"), battery = cell.value("f_e");
    cell.run("run 200 pre no post no");
    EXPECT_NEAR(cell.value("pe+ke+f_e"), energy, 0.01 * std::abs(cell.value("f_e") - battery));
  }
}

TEST(ElectrodeInput, ARadiusInsideTheSystemIsNamedIfItMatters)
{
  for (const char *algorithm : {"algo mat_inv", "algo mat_cg 1e-12", "algo cg 1e-12"}) {
    Capacitor cell({});
    EXPECT_THAT(error_of([&] { cell.run(text(conp, algorithm, "\nrun 0")); }),
                HasSubstr("radius of 1 lies inside the system: set kspace_modify radius to that of "
                          "the counter-electrode, above 10"));
  }

  Capacitor::Parts parts;
  parts.outer = {};
  Capacitor cell(parts);
  cell.radius = 5.0;
  cell.run("kspace_modify radius 5\nfix e inner electrode/conp 1 1.805\nrun 3 post no");
  EXPECT_EQ(count_of(cell.log(), "radius of 5 lies inside the system"), 1);
  EXPECT_LT(cell.potential_error(1.0, 0.0, false), tenth_of_a_millivolt);
}

TEST(ElectrodeInput, WhatCannotBeRightIsRefused)
{
  const auto refusal = [](const std::string &commands) {
    Script script;
    script.after_data = "extra/bond/types 1 extra/angle/types 1";
    Capacitor cell({}, script);
    return error_of([&] { cell.run(commands + "\nrun 0"); });
  };
  EXPECT_THAT(refusal(conp + "symm on ffield yes"),
              HasSubstr("keyword ffield of fix electrode/conp"));
  EXPECT_THAT(refusal(conp + "symm on write_inv inverse"),
              HasSubstr("keyword write_inv of fix electrode/conp: remove that, or use kspace_style "
                        "pppm/electrode"));
  EXPECT_THAT(refusal("kspace_style ewald/electrode 1e-5\n" + conp +
                      "symm on\nkspace_style se/electrode 1e-5"),
              HasSubstr("unfix it, and define it again"));
  EXPECT_THAT(refusal(conp + "symm on\nkspace_modify wire 3"), HasSubstr("no vacuum correction"));
  for (const char *style : {"se1p", "ewald/1p"})
    EXPECT_THAT(refusal(text(conp, "symm on\nkspace_style ", style, " 1e-5")),
                HasSubstr("fix electrode/conp: use kspace_style se1p/electrode"));
}

TEST(ElectrodeInput, AMinimizationUpdatesTheCharges)
{
  Capacitor cell({}, with_pair("lj/cut/coul/long"));
  cell.run(conp + "symm on\nfix hold conp_group setforce 0 0 0\nminimize 0 0 4 8");
  EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
}

TEST(ElectrodeInput, TheMatrixKeywordOfPppmMayStay)
{
  Capacitor cell({});
  cell.run(conp + "symm on\nkspace_modify amat onestep\nrun 0 post no");
  EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
}

TEST(ElectrodeInput, WithoutAFixTheStyleIsSe1p)
{
  Script script;
  script.kspace = "se1p/electrode";
  Simulation simulation(charged_ions(), script);
  simulation.run("run 0 post no");
  simulation.expect_exact();
  EXPECT_THAT(simulation.log(), HasSubstr("net charge of 2"));
}

}    // namespace se1p::testing
