// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

namespace se1p::testing {
namespace {

const char *const inside = "region inside block 0 10 0 8 0 24 units box\n";

double energy_of(const System &system) { return coulomb * ewald_free_totals(system).energy; }

}    // namespace

TEST(ChangingAtoms, GcmcFromAnEmptyUnchargedTube)
{
  System neutral = charged_ions();
  for (double &q : neutral.charges.charge) q = 0.0;
  Simulation simulation(neutral);
  simulation.run(text(
      inside, "group plus type 2\ngroup minus type 1\n",
      "fix p plus gcmc 1 5 0 2 1 9000 0 0.5 region inside charge 1 full_energy overlap_cutoff 1.5\n"
      "fix m minus gcmc 1 5 0 1 2 9000 0 0.5 region inside charge -1 full_energy overlap_cutoff "
      "1.5\nrun 20 post no"));
  EXPECT_GT(simulation.value("atoms"), 80);
  simulation.expect_exact();
}

TEST(ChangingAtoms, DepositAndEvaporate)
{
  Simulation simulation(charged_ions());
  simulation.write("ion.mol",
                   "ion\n\n1 atoms\n\nCoords\n\n1 0 0 0\n\nTypes\n\n1 1\n\nCharges\n\n1 -2.0\n");
  simulation.run(text(
      inside, "molecule ion ", simulation.scratch("ion.mol"),
      "\nfix 1 all deposit 20 0 1 3 region inside mol ion near 1.5 attempt 100\nrun 20 post no"));
  EXPECT_EQ(simulation.value("atoms"), 80);
  simulation.expect_exact();
  simulation.run("unfix 1\nfix 1 all evaporate 1 7 inside 4\nrun 10 post no");
  EXPECT_EQ(simulation.value("atoms"), 10);
  simulation.expect_exact();
}

TEST(ChangingAtoms, AtomSwap)
{
  Simulation simulation(random_box(60, {10.0, 8.0, 24.0}, 21, 2.0));
  simulation.run("fix 1 all atom/swap 1 10 5 3000 types 1 2 ke no\nrun 5 post no");
  EXPECT_GT(simulation.value("f_1[2]"), 3);
  simulation.expect_exact();
}

TEST(ChangingAtoms, WidomFindsTheEnergyOfInsertion)
{
  // The region is a point, outside the grid of the other charges.
  Script script;
  script.vacuum = 9.0;
  Simulation simulation(charged_ions(), script);
  simulation.run("region point block 16 16.00000001 3 3.00000001 5 5.00000001 units box\n"
                 "fix 1 all widom 1 3 2 6 3000 region point charge 1 full_energy\nrun 2 post no");
  System more = charged_ions();
  more.add({16.0, 3.0, 5.0}, 1.0);
  EXPECT_NEAR(simulation.value("f_1[1]"), energy_of(more) - energy_of(charged_ions()), 1e-3);
  simulation.expect_exact();
}

TEST(ChangingAtoms, AdaptScalesTheSum)
{
  Simulation simulation(charged_ions());
  simulation.run("variable s equal 1-0.2*step\nfix 1 all adapt 1 kspace v_s pair coul/long/exact "
                 "scale * * v_s\nrun 3 post no");
  simulation.unit = 0.4 * coulomb;
  simulation.expect_exact();
}

TEST(ChangingAtoms, FepPerturbsCharges)
{
  Simulation simulation(charged_ions());
  simulation.run("variable dq equal 0.01\ncompute fep all fep 300 atom charge 1 v_dq\nthermo_style "
                 "custom step pe c_fep[1]\nrun 0 post no");
  System perturbed = charged_ions();
  for (double &q : perturbed.charges.charge) q += q < 0.0 ? 0.01 : 0.0;
  EXPECT_NEAR(simulation.value("c_fep[1]"), energy_of(perturbed) - energy_of(charged_ions()), 1e-4);
}

TEST(ChangingAtoms, SetChargeBetweenRuns)
{
  Simulation simulation(charged_ions());
  simulation.run("run 0 post no\nset type 1 charge -6\nrun 0 post no");
  simulation.expect_exact();
  simulation.run("set type 1 charge 0\nrun 0 post no");
  simulation.expect_exact();
}

TEST(ChangingAtoms, ChargeEquilibrationFromZero)
{
  Script script;
  script.units = "metal";
  Simulation simulation(charged_ions(), script);
  simulation.unit = 14.399645;
  simulation.write("qeq", "1 8.5 17 0.9 0 0\n2 3.0 14 0.9 0 0\n3 3.0 14 0.9 0 0\n");
  simulation.run(text("set group all charge 0\nfix 1 all qeq/shielded 1 8 1e-8 200 ",
                      simulation.scratch("qeq"), "\nfix 2 all nve\nrun 3 post no"));
  EXPECT_GT(std::abs(simulation.atoms()[1].charge), 0.05);
  simulation.expect_exact();
}

}    // namespace se1p::testing
