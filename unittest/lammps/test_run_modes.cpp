// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

#include <malloc.h>

namespace se1p::testing {

TEST(RunModes, Minimize)
{
  Simulation simulation(charged_ions());
  simulation.run("min_modify dmax 0.05\nminimize 0 0 4 40");
  EXPECT_LT(simulation.energy(), ewald_free_totals(charged_ions()).energy - 0.1);
  simulation.expect_exact();
}

TEST(RunModes, RerunFramesOfOtherShapes)
{
  Script script;
  script.vacuum = 20.0;
  Simulation simulation(charged_ions(), script);
  const std::string dump = simulation.scratch("dump");
  const std::string frame =
      "write_dump all custom " + dump + " id x y z modify append yes format float %.17g\n";
  simulation.run(frame + "change_box all x scale 2 z scale 1.3 remap\nreset_timestep 1\n" + frame);
  const System last = simulation.system();
  simulation.run("change_box all x scale 0.5 z final 0 24 remap units box\nrerun " + dump +
                 " post no dump x y z");
  EXPECT_LT(largest_difference(simulation.system().charges.position, last.charges.position), 1e-12);
  simulation.expect_exact();
}

TEST(RunModes, Respa)
{
  // With both levels at one step, the trajectory is Verlet's.
  Simulation verlet(charged_ions()), respa(charged_ions());
  verlet.run("fix 1 all nve\nrun 10 post no");
  respa.run("run_style respa 2 1 pair 1 kspace 2\nfix 1 all nve\nrun 10 post no");
  EXPECT_LT(largest_difference(respa.system().charges.position, verlet.system().charges.position),
            1e-12);
  respa.run("run_style respa 2 4 pair 1 kspace 2\nrun 5 post no");
  respa.expect_exact();
}

TEST(RunModes, RunWithoutSetup)
{
  Simulation simulation(charged_ions());
  simulation.run("fix 1 all nve\nrun 2 post no\nrun 3 pre no post no");
  simulation.expect_exact();
}

TEST(RunModes, Dielectric)
{
  Simulation simulation(charged_ions());
  simulation.run("dielectric 4\nrun 0 post no");
  simulation.unit = coulomb / 4;
  simulation.accuracy *= 4;    // as for pppm, the accuracy is relative to the force in vacuum
  simulation.expect_exact();
}

TEST(RunModes, ComputeNoLeavesTheRealSpaceSum)
{
  const System system = charged_ions();
  Simulation simulation(system);
  simulation.run("kspace_modify compute no gewald 0.45\nrun 1 post no");
  EXPECT_EQ(simulation.value("elong"), 0.0);
  EXPECT_LT(largest_difference(simulation.forces()[2], real_space(system, 2, 0.45, 9.0).electric),
            1e-14);
}

TEST(RunModes, NewtonOffWithoutAtomIds)
{
  Instance lammps;
  lammps.run("newton off\natom_style charge\natom_modify id no\nboundary s s p\nlattice none "
             "1\nregion box block -1 1 -1 1 0 2\ncreate_box 2 box\n"
             "create_atoms 1 single 0 0 0.5\ncreate_atoms 2 single 0 0 1.5\nmass * 1\nset type 1 "
             "charge 1\nset type 2 charge -1\n"
             "change_box all boundary f f p x final -1 1 y final -1 1\npair_style coul/long/exact "
             "5\npair_coeff * *\nkspace_style se1p 1e-10\nrun 0 post no");
  EXPECT_NEAR(lammps.value("pe"), -std::log(2.0), 1e-9);
}

TEST(RunModes, NewtonOffAndOpenMpSuffix)
{
  for (const char *newton : {"newton on", "newton off"}) {
    Script script;
    script.before = newton;
    script.accuracy = 1e-6;
    script.pair = "pair_style lj/cut/coul/long 9.0\npair_coeff * * 0.0 1.0";
    Simulation simulation(charged_ions(), script, MPI_COMM_WORLD,
                          {"-sf", "omp", "-pk", "omp", "2"});
    simulation.run("fix 1 all nve\nrun 2 post no");
    EXPECT_THAT(simulation.log(), HasSubstr("lj/cut/coul/long/omp"));
    simulation.expect_exact();
  }
}

TEST(RunModes, AtomsFarOutsideTheirDomainBeforeReneighbouring)
{
  // A rigid shift leaves the old neighbour lists right.
  Simulation simulation(charged_ions());
  simulation.run("neigh_modify delay 0 every 1000 check no\nvariable x equal 4*step\nvariable z "
                 "equal -9*step\n"
                 "fix 1 all move variable v_x NULL v_z NULL NULL NULL\nvelocity all set 0 0 "
                 "0\ntimestep 1e-9\nrun 10 post no");
  EXPECT_GT(simulation.atoms()[0].position[0], 39.0);
  simulation.expect_exact();
}

TEST(RunModes, MemoryUsageIsWhatWasAllocated)
{
  const auto allocated = [] {
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  Script script;
  script.pair = "pair_style coul/long/exact 5.0\npair_coeff * *";
  Simulation simulation(random_box(4000, {60.0, 60.0, 60.0}, 1), script, MPI_COMM_SELF);
  simulation.run("run 0 post no");
  const double with = allocated(),
               reported_with = number_after(simulation.log(), "(min/avg/max) = ");
  simulation.run("kspace_style ewald/1p 1e-2\nkspace_modify compute no\nrun 0 post no");
  const double reported =
      (reported_with - number_after(simulation.log(), "(min/avg/max) = ")) * 1024 * 1024;
  EXPECT_GT(reported, 1e7);
  EXPECT_NEAR(reported / (with - allocated()), 1.0, 0.05);
}

TEST(RunModes, AddsItsCitation)
{
  Simulation simulation(charged_ions());
  simulation.run("run 0 post no");
  EXPECT_THAT(simulation.log(), HasSubstr("1611.09538"));
}

}    // namespace se1p::testing
