// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

namespace se1p::testing {
namespace {

Script bonded_water()
{
  Script script;
  script.molecules = true;
  script.accuracy = 1e-12;
  return script;
}

}    // namespace

TEST(ExactPair, SpecialBondsTakeOffTheBareInteraction)
{
  const System system = water_cylinder(5.0, 21.0, 8);
  const Totals all = ewald_free_totals(system);
  double energy = all.energy;
  std::vector<Vec3> forces(system.size());
  for (std::size_t i = 0; i < system.size(); ++i) {
    const auto &[position, q, flags] = system.charges;
    for (int axis = 0; axis < 3; ++axis) forces[i][axis] = q[i] * all.at[i].electric[axis];
    for (std::size_t j = i / 3 * 3; j < i / 3 * 3 + 3; ++j) {
      if (j == i) continue;
      const double r = std::hypot(position[i][0] - position[j][0], position[i][1] - position[j][1],
                                  position[i][2] - position[j][2]);
      const double excluded = (i % 3 == 0 || j % 3 == 0 ? 1.0 : 0.75) * q[i] * q[j] / r;
      energy -= 0.5 * excluded;
      for (int axis = 0; axis < 3; ++axis)
        forces[i][axis] -= excluded * (position[i][axis] - position[j][axis]) / (r * r);
    }
  }

  for (const char *newton : {"newton on", "newton off"}) {
    Script script = bonded_water();
    script.before = text(newton, "\nspecial_bonds coul 0 0.25 1");
    Simulation simulation(system, script);
    simulation.run("run 0 post no");
    EXPECT_LT(largest_difference(simulation.forces(), forces), 3e-12)
        << newton;    // the largest, not the rms
    EXPECT_NEAR(simulation.energy(), energy, 1e-12 * static_cast<double>(system.size())) << newton;
  }
}

TEST(ExactPair, SingleAddsUpToThePairEnergyAndForce)
{
  Simulation simulation(water_cylinder(5.0, 21.0, 8), bonded_water());
  simulation.run(
      "group o type 1\ngroup h type 2\ncompute all all group/group all\ncompute oh o group/group "
      "h\n"
      "kspace_modify compute no\nthermo_style custom ecoul c_all c_oh[*]\nrun 0 post no");
  EXPECT_NEAR(simulation.value("c_all/ecoul"), 1.0, 1e-13);
  EXPECT_NEAR(simulation.value("c_oh[3]"), simulation.value("fcm(o,z)"), 1e-10);
  EXPECT_GT(std::abs(simulation.value("c_oh[3]")), 1.0);
}

TEST(ExactPair, OverlaysLennardJones)
{
  Script script;
  script.accuracy = 1e-11;
  script.pair = "pair_style hybrid/overlay lj/cut 6.0 coul/long/exact 9.0\npair_coeff * * lj/cut "
                "0.1 2.0\npair_coeff * * coul/long/exact";
  Simulation simulation(charged_ions(), script);
  simulation.run("run 0 post no");
  EXPECT_THAT(simulation.log(), Not(HasSubstr("cannot meet")));
  EXPECT_NEAR(simulation.energy(), ewald_free_totals(charged_ions()).energy, 60 * 1e-11);
  EXPECT_LT(simulation.value("pe-ecoul-elong"), -0.1);
}

TEST(ExactPair, SurvivesARestartAloneAndInAHybrid)
{
  for (const bool hybrid : {false, true}) {
    Script script;
    if (hybrid)
      script.pair = "pair_style hybrid/overlay zero 3.0 coul/long/exact 9.0\npair_coeff * * "
                    "zero\npair_coeff * * coul/long/exact";
    Simulation simulation(charged_ions(), script);
    const std::string file = simulation.scratch("restart");
    simulation.run(text("fix 1 all nve\nrun 5 post no\nwrite_restart ", file,
                        "\nclear\nread_restart ", file,
                        hybrid ? "\npair_coeff * * zero\npair_coeff * * coul/long/exact" : "",
                        "\nkspace_style se1p 1e-8\nfix 1 all nve"));
    simulation.observe();
    simulation.run("run 5 post no");
    simulation.expect_exact();

    Simulation unbroken(charged_ions(), script);
    unbroken.run("fix 1 all nve\nrun 10 post no");
    EXPECT_LT(largest_difference(simulation.system().charges.position,
                                 unbroken.system().charges.position),
              1e-7);
  }
}

TEST(ExactPair, OpensARestartFileOfFormatOne)
{
  // An alternating chain of four unit charges, 1 Angstrom apart, with a cutoff of 7.5.
  Instance lammps;
  lammps.run("read_restart " SE1P_SOURCE_DIR
             "/unittest/lammps/restart/format-1.restart\nkspace_style se1p 1e-12\nkspace_modify "
             "gewald 0.8\nrun 0 post no");
  EXPECT_NEAR(lammps.value("pe") / coulomb / 4, -std::log(2.0), 1e-11);
  EXPECT_EQ(number_after(lammps.log(), "master list distance cutoff = "), 7.5 + 2.0);
}

}    // namespace se1p::testing
