// SPDX-License-Identifier: GPL-2.0-or-later

// The forces sum to zero, and what follows from that.

#include "capacitor.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

/// 216 ions of rock salt.
std::string salt_crystal(const std::string &kspace)
{
  return text("units real\natom_style charge\natom_modify map yes\nlattice fcc 5.64 origin 0.11 "
              "0.07 0.03\nregion box block 0 3 0 3 0 3\ncreate_box 2 box\n"
              "create_atoms 1 box\nlattice fcc 5.64 origin 0.61 0.07 0.03\ncreate_atoms 2 "
              "box\nmass * 29\nset type 1 charge 1\nset type 2 charge -1\n"
              "pair_style born/coul/long 8.2\npair_coeff * * 4.86 0.317 2.755 0 0\npair_modify "
              "table 0\nkspace_style ",
              kspace, '\n');
}

}    // namespace

TEST(Momentum, TheForcesSumToZeroWithEveryBoundary)
{
  for (const UnitCell &cell : {UnitCell(), UnitCell(17.0), UnitCell::slab(14.0, 17.0, 3.0),
                               UnitCell::bulk(16.0, 14.0, 17.0, 2.0, -3.0, 4.0)})
    for (const char *fixes : {"", "group wall id 1:50\nfix hold wall spring/self 1\n"}) {
      Script script;
      script.kspace = "se";
      script.accuracy = 1e-4;
      Simulation simulation(random_cell(150, cell, 14.0, 3), script);
      simulation.run(text(fixes, "run 0 post no"));
      simulation.expect_exact();
      for (const double part : sum_of(simulation.forces()))
        EXPECT_NEAR(part, 0.0, 1e-12) << cell.periods() << fixes;
    }
}

TEST(Momentum, SoTheyDoWithFourSiteWaterAndElectrodes)
{
  Capacitor cell(tubes_with_water(), four_site_capacitor(), simd_suffix);
  cell.run("kspace_style se/electrode 1e-4\nfix e inner electrode/conp -1 1.805 couple outer 1 "
           "symm on\nrun 0 post no");
  for (const double part : sum_of(cell.forces())) EXPECT_NEAR(part, 0.0, 1e-12);
}

TEST(Momentum, ACrystalStaysWhereItIs)
{
  Instance lammps(MPI_COMM_WORLD, simd_suffix);
  lammps.run(salt_crystal("pppm 1e-4") +
             "velocity all create 300 1 mom yes loop geom\nfix move all nve\ntimestep 4\nvariable "
             "start equal $(xcm(all,x))\nrun 1500 post no");
  EXPECT_NEAR(lammps.value("xcm(all,x)-v_start"), 0.0, 1e-3);
}

TEST(Momentum, MinimizationsConvergeAsWithTheStockSolver)
{
  const auto relax = [](const std::string &kspace, const char *suffix, const std::string &box) {
    Instance lammps(MPI_COMM_WORLD, {"-sf", suffix});
    lammps.run(text(
        salt_crystal(kspace), box,
        "displace_atoms all random 0.05 0.05 0.05 7 units box\nvariable start equal $(xcm(all,x))\n"
        "thermo_style custom step fnorm\nminimize 0 1e-7 2000 5000"));
    if (box.empty()) {
      EXPECT_NEAR(lammps.value("xcm(all,x)-v_start"), 0.0, 1e-6) << suffix;
    }
    return std::pair(lammps.value("fnorm"), lammps.value("step"));
  };
  const auto [norm, iterations] = relax("pppm 1e-5", "simd", "");
  EXPECT_LT(norm, 1e-7);
  EXPECT_LT(iterations, 1.3 * relax("pppm 1e-5", "opt", "").second);
  EXPECT_LT(relax("pppm 1e-5", "simd",
                  "change_box all triclinic xy final 0.4 remap units box\nfix relax all box/relax "
                  "tri 0 vmax 0.001\n")
                .first,
            1e-7);
}

TEST(Momentum, ASmallStrainGivesTheElasticConstant)
{
  const auto stiffness = [](const std::string &kspace, const char *suffix) {
    Instance lammps(MPI_COMM_WORLD, {"-sf", suffix});
    const std::string relax = "minimize 0 1e-9 500 1000\n";
    lammps.run(salt_crystal(kspace) +
               "thermo_style custom step pxx\nfix relax all box/relax iso 0\n" + relax +
               "unfix relax\ndisplace_atoms all random 1e-5 1e-5 1e-5 7 units box\n" + relax);
    const double before = lammps.value("pxx");
    lammps.run("write_restart " + lammps.scratch("relaxed") +
               "\nchange_box all x scale 1.000001 remap\n" + relax);
    return (before - lammps.value("pxx")) / 1e-6;
  };
  EXPECT_NEAR(stiffness("pppm 1e-4", "simd") / stiffness("ewald 1e-10", "opt"), 1.0, 0.02);
}

// At this origin, a net force would slide the crystal over the grid between the two pressures.
TEST(Momentum, ACrystalOffTheGridHasItsElasticConstant)
{
  const auto stiffness = [](const std::string &kspace, const char *suffix) {
    Instance lammps(MPI_COMM_WORLD, {"-sf", suffix});
    const std::string relax = "minimize 0 1e-10 200 1000\n";
    lammps.run(R"(
      units metal
      atom_style charge
      lattice fcc 4.2 origin 0.02 0.07 0.03
      region box block 0 3 0 3 0 3
      create_box 2 box
      create_atoms 1 box
      lattice fcc 4.2 origin 0.52 0.07 0.03
      create_atoms 2 box
      mass * 20
      set type 1 charge 2
      set type 2 charge -2
      pair_style buck/coul/long 8.1
      pair_coeff * * 0 1 0
      pair_coeff 1 2 821.6 0.3242 0
      pair_coeff 2 2 22764 0.149 27.88
      pair_modify table 0
      thermo_style custom step pxx
      kspace_style )" +
               kspace + '\n' + relax);
    const double before = lammps.value("pxx");
    lammps.run("change_box all x scale 1.000001 remap\n" + relax);
    return before - lammps.value("pxx");
  };
  EXPECT_NEAR(stiffness("pppm 1e-4", "simd") / stiffness("ewald 1e-10", "opt"), 1.0, 0.01);
}

}    // namespace se1p::testing
