// SPDX-License-Identifier: GPL-2.0-or-later

// Pressure, per-atom values and group energies.

#include "simulation.h"

namespace se1p::testing {

TEST(Observables, PerAtomValuesAreExactAndAddUp)
{
  const System system = charged_ions();
  const Totals exact = ewald_free_totals(system);
  for (int variant = 0; variant < 4; ++variant) {
    Script script;
    script.axis = variant % 3;
    if (variant == 3) script.kspace = "ewald/1p";
    Simulation simulation(system, script);
    simulation.tally_atoms();
    simulation.run("run 0 post no");
    simulation.expect_exact();

    double energy = 0.0;
    Tensor virial{};
    for (const Atom &atom : simulation.atoms()) {
      const Exact &at = exact.at[atom.id - 1];
      EXPECT_NEAR(atom.energy, 0.5 * atom.charge * at.potential, 1e-7);
      energy += atom.energy;
      for (int c = 0; c < 6; ++c) {
        EXPECT_NEAR(atom.virial[c], atom.charge * at.virial[c],
                    3e-7);    // the largest, over a 9 Angstrom arm
        virial[c] += atom.virial[c];
      }
    }
    EXPECT_NEAR(energy, simulation.energy(), 1e-12);
    EXPECT_LT(largest_difference(virial, simulation.virial()), 1e-12);
  }
}

TEST(Observables, AxialVirialIsTheSlopeOfTheEnergy)
{
  Script script;
  script.accuracy = 1e-11;
  Simulation simulation(charged_ions(), script);
  const auto energy_at = [&](double period) {
    simulation.run(text("change_box all z final 0 ", period, " remap units box\nrun 0 post no"));
    return simulation.energy();
  };
  const double slope = (energy_at(24.001) - energy_at(23.999)) / 0.002;
  energy_at(24.0);
  EXPECT_NEAR(simulation.virial()[2], -24.0 * slope, 1e-6);
}

TEST(Observables, BoxRelaxFindsTheChainsSpacing)
{
  // With a repulsion A / r^12 between neighbours, an ion has A / a^12 - C ln 2 / a.
  Script script;
  script.pair = "pair_style hybrid/overlay lj/cut 3.5 coul/long/exact 9.0\npair_coeff * * lj/cut "
                "1e-12 30.0\npair_coeff * * coul/long/exact";
  Simulation simulation(rock_salt({1, 1, 10}, 2.7), script);
  simulation.run("fix 1 all box/relax z 0 vmax 0.01\nminimize 0 1e-9 200 2000");
  const double spacing =
      std::pow(12.0 * 4e-12 * std::pow(30.0, 12) / (coulomb * std::log(2.0)), 1.0 / 11);
  EXPECT_NEAR(simulation.value("lz") / 10, spacing, 1e-5);
}

TEST(Observables, ABarostatConservesItsEnergy)
{
  Script script;
  script.pair = "pair_style hybrid/overlay lj/cut 8.0 coul/long/exact 9.0\npair_coeff * * lj/cut "
                "0.1 3.0\npair_modify shift yes\npair_coeff * * coul/long/exact";
  Simulation simulation(rock_salt({3, 3, 10}, 2.8), script);
  simulation.run("velocity all create 100 1\ntimestep 0.25\nfix 1 all nph z 0 0 200 pchain 0 mtk "
                 "no\nthermo_style custom step pe ke econserve lz\nrun 0 post no");
  const double conserved = simulation.value("econserve"), potential = simulation.value("pe");
  simulation.run("run 400 post no");
  EXPECT_GT(std::abs(simulation.value("lz") - 28.0), 0.3);
  EXPECT_LT(std::abs(simulation.value("econserve") - conserved),
            1e-3 * std::abs(simulation.value("pe") - potential));
}

TEST(Observables, GroupGroupWithChargedAndOverlappingGroups)
{
  const System system = charged_ions();
  const auto &[position, q, flags] = system.charges;
  for (const std::size_t first_of_b : {25, 0, 14}) {
    double energy = 0.0;
    Vec3 force{};
    for (std::size_t i = 0; i < 25; ++i)
      for (std::size_t j = first_of_b; j < 49; ++j) {
        const Exact pair =
            line_of_images({position[i][0] - position[j][0], position[i][1] - position[j][1],
                            position[i][2] - position[j][2]},
                           system.period);
        energy += (i >= first_of_b && j < 25 ? 0.5 : 1.0) * q[i] * q[j] * pair.potential;
        for (int axis = 0; axis < 3; ++axis) force[axis] += q[i] * q[j] * pair.electric[axis];
      }

    Script script;
    script.axis = 1;
    script.accuracy = 1e-10;
    Simulation simulation(system, script);
    simulation.run(text("group a id 1:25\ngroup b id ", first_of_b + 1,
                        ":49\ncompute ab a group/group b kspace yes\n"
                        "compute no a group/group b kspace yes boundary no\nthermo_style custom "
                        "c_ab c_no c_ab[*]\nrun 0 post no"));
    EXPECT_NEAR(simulation.value("c_ab") / coulomb, energy, 1e-8) << first_of_b;
    EXPECT_NEAR(simulation.value("c_no") / coulomb, energy, 1e-8) << first_of_b;
    for (int axis = 0; axis < 3; ++axis)
      EXPECT_NEAR(simulation.value(text("c_ab[", (axis + 2) % 3 + 1, "]")) / coulomb, force[axis],
                  1e-8)
          << first_of_b;
  }
}

}    // namespace se1p::testing
