// SPDX-License-Identifier: GPL-2.0-or-later

// The simd electrode fixes where the stock ones are wrong: against the exact sum, and against the
// slopes of their own energy.

#include "capacitor.h"

#include <iomanip>

namespace se1p::testing {
namespace {

const std::string one_volt = "fix e inner electrode/conp -0.5 1.805 couple outer 0.5 symm on";
const std::string exact_pairs = "\nkspace_modify force 1e-6\npair_modify precision double";

void expect_one_volt(Capacitor &cell)
{
  EXPECT_LT(cell.potential_error(-0.5, 0.5, true), tenth_of_a_millivolt);
}

/// `energy` is the formula whose slopes the forces should be.
void expect_slopes(Capacitor &cell, const std::string &energy, const std::vector<int> &atoms)
{
  cell.run("run 0 post no");
  const std::vector<Vec3> forces = cell.forces();
  for (const int id : atoms)
    for (const Vec3 &direction : {Vec3{0.6, -0.8, 0.0}, Vec3{0.0, 0.0, 1.0}}) {
      const auto energy_after = [&](double step) {
        cell.run(text("group one id ", id, "\ndisplace_atoms one move ", step * direction[0], ' ',
                      step * direction[1], ' ', step * direction[2],
                      " units box\ngroup one delete\nrun 0 post no"));
        return cell.value(energy) / coulomb;
      };
      constexpr double step = 0.001;
      const double before = energy_after(-step), after = energy_after(2.0 * step);
      energy_after(-step);
      const Vec3 &f = forces[id - 1];
      EXPECT_NEAR((before - after) / (2.0 * step),
                  f[0] * direction[0] + f[1] * direction[1] + f[2] * direction[2], 2e-6)
          << "atom " << id;
    }
}

/// The same for the virial along z, and for the sums of the per-atom tallies.
void expect_virial(Capacitor &cell, const std::string &energy)
{
  cell.tally_atoms();
  cell.run("run 0 post no");
  const double pressure = cell.value("c_virial[3]*vol"), pe = cell.value("pe");
  EXPECT_NEAR(cell.value("c_sums[1]"), pe, 1e-7 * std::abs(pe));
  EXPECT_NEAR(-cell.value("c_sums[4]"), pressure, 1e-6 * std::abs(pressure));
  const auto energy_after = [&](double factor) {
    cell.run(
        text(std::setprecision(17), "change_box all z scale ", factor, " remap\nrun 0 post no"));
    return cell.value(energy);
  };
  constexpr double strain = 1e-4, atmospheres = 68568.415;    // in a kcal/mol per cubic Angstrom
  const double before = energy_after(std::exp(-strain)), after = energy_after(std::exp(2 * strain));
  EXPECT_NEAR((before - after) / (2.0 * strain), pressure / atmospheres, 0.02);
}

}    // namespace

TEST(ElectrodeDynamics, ForcesAndVirialAreTheSlopesOfTheEnergy)
{
  Capacitor tubes({}, soft_atoms(), simd_suffix);
  tubes.run(one_volt + "\nfix_modify e tf 3 0.5 10" + exact_pairs);
  expect_slopes(tubes, "pe+f_e", {7, 149});
  expect_virial(tubes, "pe+f_e");

  // Wide Gaussians overlap the ions.
  Script script = soft_atoms();
  script.before = "newton off";
  Capacitor held({}, script, simd_suffix);
  held.run("fix e inner electrode/conq -0.7 0.8 couple outer 0.7" + exact_pairs);
  expect_slopes(held, "pe", {7, 149});
  expect_virial(held, "pe");
}

TEST(ElectrodeDynamics, SoTheyAreWithWaterAndBondedElectrodes)
{
  // As with the stock fix, the potentials ignore special factors, and so those have to be one.
  Capacitor cell(tubes_with_water(), four_site_capacitor(), simd_suffix);
  cell.run("special_bonds coul 1 1 1\nfix e inner electrode/conp -1 1.0 couple outer 1 symm on" +
           exact_pairs);
  expect_slopes(cell, "pe+f_e", {7, 142, 143});
  expect_virial(cell, "pe+f_e");
}

TEST(ElectrodeDynamics, TheEnergyIsConservedWhileTheElectrodesMove)
{
  Capacitor cell({}, soft_atoms(), simd_suffix);
  cell.run(one_volt +
           "\nfix loose inner nve\nvelocity inner create 300 3\ntimestep 0.25\n"
           "thermo_style custom pe ke f_e\nthermo_modify norm no");
  cell.heat();
  cell.run("run 0 post no");
  const double energy = cell.value("pe+ke+f_e"), battery = cell.value("f_e");
  cell.run("run 200 pre no post no");
  EXPECT_NEAR(cell.value("pe+ke+f_e"), energy, 0.01 * std::abs(cell.value("f_e") - battery));
  expect_one_volt(cell);
}

TEST(ElectrodeDynamics, AMinimizationEndsWithoutForcesAtTheVoltage)
{
  const auto minimize = [](Capacitor &cell, const std::string &fix) {
    cell.run(fix + exact_pairs +
             "\ngroup last id $(atoms)\ngroup still subtract all last\n"
             "fix hold still setforce 0 0 0\nthermo_style custom pe f_e fnorm\n"
             "minimize 0 1e-3 200 400");
    EXPECT_THAT(cell.log(), HasSubstr("Stopping criterion = force tolerance")) << fix;
  };
  Capacitor tubes({}, soft_atoms(), simd_suffix);
  minimize(tubes, one_volt);
  expect_one_volt(tubes);

  Capacitor held({}, soft_atoms(), simd_suffix);
  minimize(held, "fix e inner electrode/conq -0.4 1.805 couple outer 0.4");
  EXPECT_NEAR(held.value("charge(outer)"), 0.4, 1e-9);

  Capacitor in_field(plates_with_ions(UnitCell::bulk(30.0, 12.0, 12.0)), soft_atoms(), simd_suffix);
  minimize(in_field, "fix e inner electrode/conp 0 1.805 couple outer 5 symm on ffield yes");
}

TEST(ElectrodeDynamics, RespaFollowsVerlet)
{
  const auto state_after = [](const std::string &style) {
    Script script = soft_atoms();
    script.before = "atom_modify sort 0 0";
    Capacitor cell({}, script, simd_suffix);
    cell.run(one_volt + "\nvelocity ions set 0.01 -0.02 0.015\ntimestep 0.5\nrun_style " + style +
             "\nrun 8 post no");
    expect_one_volt(cell);
    return std::tuple{cell.system().charges.position, cell.value("pe"), cell.virial()};
  };
  const auto [positions, energy, virial] = state_after("verlet");
  for (const char *style : {"respa 2 2", "respa 2 2 pair 1 kspace 2", "respa 3 2 2 pair 2 kspace 3",
                            "respa 2 2 inner 1 4 5 outer 2"}) {
    SCOPED_TRACE(style);
    const auto found = state_after(style);
    EXPECT_LT(largest_difference(std::get<0>(found), positions), 1e-4);
    EXPECT_NEAR(std::get<1>(found), energy, 0.02);
    EXPECT_LT(largest_difference(std::get<2>(found), virial), 1e-3);
  }
}

TEST(ElectrodeDynamics, TheChargesFollowThePeriod)
{
  // Fix deform acts after the forces, so its last change is in the step before the last.
  for (const char *change :
       {"fix stretch all deform 3 z scale 1.2", "unfix move\nfix stretch ions nph z 2e4 2e4 30"}) {
    Capacitor cell({}, soft_atoms(), simd_suffix);
    cell.heat();
    cell.run(one_volt + "\n" + change + "\nrun 10 post no");
    EXPECT_GT(std::abs(cell.value("lz") - 10.0), 0.2);
    expect_one_volt(cell);
  }
}

TEST(ElectrodeDynamics, TheChargesFollowAPiston)
{
  Script script = soft_atoms();
  script.vacuum = 20.0;
  Capacitor cell(plates_with_ions(UnitCell::slab(12.0, 12.0)), script, simd_suffix);
  cell.run(one_volt + "\nfix piston outer move linear 0.7 0 0.5\nrun 30 post no");
  EXPECT_NEAR(cell.value("xcm(outer,z)"), 31.0, 1e-9);
  expect_one_volt(cell);
}

TEST(ElectrodeDynamics, TheChargesFollowOtherAtomsAndARestart)
{
  Capacitor cell({}, soft_atoms(), simd_suffix);
  cell.heat();
  cell.run(one_volt +
           "\nrun 3 post no\ngroup gone id 148 149\ndelete_atoms group gone\nrun 3 post no");
  expect_one_volt(cell);

  cell.run("write_restart " + cell.scratch("restart") + "\nrun 5 post no");
  const System unbroken = cell.system();
  cell.run("clear\nread_restart " + cell.scratch("restart") + "\nkspace_style se/electrode 1e-6\n" +
           one_volt + "\nfix move ions nve\nrun 5 post no");
  expect_one_volt(cell);
  EXPECT_LT(largest_difference(cell.system().charges.position, unbroken.charges.position), 1e-6);

  // Without the last atom of the outer tube, the rest has the potential.
  cell.run("group hole id 137\ndelete_atoms group hole compress no\nrun 0 post no");
  const System renewed = cell.system();
  cell.run("unfix e\nset group outer charge 0\n" + replaced(one_volt, "fix", "suffix off\nfix") +
           "\nrun 0 post no");
  EXPECT_LT(largest_difference(cell.system().charges.charge, renewed.charges.charge), 2e-5);
}

}    // namespace se1p::testing
