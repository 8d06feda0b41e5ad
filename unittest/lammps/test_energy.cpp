// SPDX-License-Identifier: GPL-2.0-or-later

// Energies and pressures, which the request does not bound by itself.

#include "capacitor.h"
#include "support/lattice_sums.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

Script users_script(const std::string &kspace, double accuracy)
{
  Script script;
  script.kspace = kspace;
  script.accuracy = accuracy;
  script.pair = "pair_style coul/long 10\npair_coeff * *";
  return script;
}

}    // namespace

TEST(Energy, APrimitiveCellHasTheMadelungEnergy)
{
  constexpr double madelung = 1.747564594633;
  for (const double a : {2.1, 2.82, 3.5})
    for (const double accuracy : {1e-4, 1e-5, 1e-6, 1e-8}) {
      SCOPED_TRACE(text(a, ", ", accuracy));
      Instance lammps(MPI_COMM_WORLD, simd_suffix);
      // The edges are those of the face-centred lattice, and the second ion is half way along their
      // sum.
      lammps.run(text("units real\natom_style charge\nvariable e equal ", a,
                      "*sqrt(2)\n"
                      "region box prism 0 $e 0 $(v_e*sqrt(3/4)) 0 $(v_e*sqrt(2/3)) $(v_e/2) "
                      "$(v_e/2) $(v_e/sqrt(12))\ncreate_box 2 box\n"
                      "create_atoms 1 single 0 0 0\ncreate_atoms 2 single $e $(v_e/sqrt(3)) "
                      "$(v_e/sqrt(6))\nmass * 1\nset type 1 charge 2\nset type 2 charge -2\n"
                      "pair_style coul/long 10\npair_coeff * *\nkspace_style pppm ",
                      accuracy, "\nrun 0 post no"));
      const double exact = -4.0 * madelung / a;
      EXPECT_NEAR(lammps.value("pe") / coulomb, exact, 3.0 * accuracy);
      // The virial of Coulomb's law is its energy.
      EXPECT_NEAR(lammps.value("3*press*vol/68568.415") / coulomb, exact, 30.0 * accuracy);
      EXPECT_THAT(lammps.log(), Not(HasSubstr("cannot meet")));
    }
}

TEST(Energy, ThatOfDiluteIonsIsWithinATenthOfAPercent)
{
  for (const UnitCell &cell :
       {UnitCell::bulk(80.0, 80.0, 80.0), UnitCell::bulk(140.0, 140.0, 140.0), UnitCell(150.0)}) {
    const System ions = cell.periods() == 1 ? random_box(60, {100.0, 100.0, 150.0}, 2, 4.0)
                                            : random_cell(60, cell, 0.0, 2, 4.0);
    const double exact = exact_totals(ions).energy;
    for (const double accuracy : {1e-3, 1e-4, 1e-5})
      for (const char *suffix : {"opt", "simd"}) {
        Simulation simulation(ions, users_script("se", accuracy), MPI_COMM_WORLD, {"-sf", suffix});
        simulation.run("run 0 post no");
        EXPECT_NEAR(simulation.energy() / exact, 1.0, 1e-3)
            << cell.period() << ", " << accuracy << ", " << suffix;
      }
  }
}

TEST(Energy, ThePressureOfWaterIsAsGoodAsWithPppm)
{
  Script script = users_script("pppm", 1e-5);
  script.molecules = true;
  script.pair = "pair_style lj/cut/coul/long 9\npair_coeff * * 0 1\npair_coeff 1 1 0.1553 3.166";
  System water{{}, 18.6, UnitCell::bulk(18.6, 18.6, 18.6)};
  for (int site = 0; site < 216; ++site) {
    const std::array index{site % 6, site / 6 % 6, site / 36};
    const Vec3 x{3.1 * index[0] + 1.0, 3.1 * index[1] + 1.0, 3.1 * index[2] + 1.0};
    water.add(x, -0.8476);
    for (const double side : {-0.8165, 0.8165})
      water.add({x[0] + side, x[1] + 0.5773, x[2]}, 0.4238);
  }
  Simulation source(water, script, MPI_COMM_WORLD, simd_suffix);
  const std::string frames = source.scratch("frames");
  source.run("mass 1 16\nmass 2 2\nfix rigid all shake 1e-6 50 0 b 1 a 1\nfix move all nve\nfix "
             "bath all langevin 300 300 100 1\ntimestep 2\nrun 1000 post no\n"
             "dump frames all custom 50 " +
             frames +
             " id x y z\ndump_modify frames format float %.10f\nrun 1000 post no\nundump frames");

  const auto pressures = [&](const std::string &kspace, const char *suffix) {
    Simulation simulation(water, script, MPI_COMM_WORLD, {"-sf", suffix});
    simulation.run("kspace_style " + kspace);
    std::vector<double> found;
    for (int step = 1000; step <= 2000; step += 50) {
      simulation.run(text("read_dump ", frames, ' ', step, " x y z\nrun 0 post no"));
      const Tensor virial = simulation.virial();
      found.push_back(virial[0] + virial[1] + virial[2]);
    }
    return found;
  };
  const std::vector<double> exact = pressures("ewald 1e-7", "opt");
  const auto rms_error = [&](const std::vector<double> &found) {
    double squares = 0.0;
    for (std::size_t n = 0; n < exact.size(); ++n) squares += std::pow(found[n] - exact[n], 2);
    return std::sqrt(squares / static_cast<double>(exact.size()));
  };
  EXPECT_LT(rms_error(pressures("pppm 1e-3", "simd")), rms_error(pressures("pppm 1e-3", "opt")));
}

TEST(Energy, DifferencesBetweenSinglePointsGiveTheForce)
{
  Simulation simulation(random_cell(400, UnitCell::bulk(24.0, 24.0, 24.0), 0.0, 1, 2.0),
                        users_script("pppm", 1e-5), MPI_COMM_WORLD, simd_suffix);
  simulation.run("group one id 1\nrun 0 post no");
  const double force = simulation.value("fx[1]");
  simulation.run("displace_atoms one move -1e-4 0 0 units box\nrun 0 post no");
  const double before = simulation.value("pe");
  simulation.run("displace_atoms one move 2e-4 0 0 units box\nrun 0 post no");
  EXPECT_NEAR((before - simulation.value("pe")) / 2e-4 / force, 1.0, 1e-5);

  // Dynamics is in mixed precision, even if it is not initialized again.
  EXPECT_THAT(simulation.log(), Not(HasSubstr("precision mixed (")));
  simulation.run("run 3 pre no post no");
  EXPECT_THAT(simulation.log(), HasSubstr("precision mixed ("));
  EXPECT_LT(Yardstick(simulation.system(), 30).force_error(simulation.forces()), 1e-5);
}

// All molecules have the same distances, so the error of a polynomial for the pairs would add up.
TEST(Energy, ASinglePointOfAMolecularCrystalHasTheExactPairs)
{
  System crystal{{}, 24.0, UnitCell::bulk(24.0, 24.0, 24.0)};
  for (int n = 0; n < 216; ++n) {
    const std::array cell{n % 6, n / 6 % 6, n / 36};
    const Vec3 oxygen{4.0 * cell[0] + 2.0, 4.0 * cell[1] + 2.0, 4.0 * cell[2] + 2.0};
    crystal.add(oxygen, -1.0484);
    for (const double side : {0.757, -0.757})
      crystal.add({oxygen[0] + side, oxygen[1] + 0.586, oxygen[2]}, 0.5242);
  }
  const auto pair_energy = [&](const char *style) {
    Script script;
    script.molecules = true;
    script.accuracy = 1e-5;
    script.pair = text("pair_style ", style, " 8.5\npair_coeff * *");
    Simulation simulation(crystal, script);
    simulation.run("kspace_modify gewald 0.36\nrun 0 post no");
    return simulation.value("ecoul");
  };
  EXPECT_NEAR(pair_energy("coul/long/simd"), pair_energy("coul/long/exact"), 0.005);
}

}    // namespace se1p::testing
