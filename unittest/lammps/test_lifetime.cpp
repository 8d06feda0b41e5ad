// SPDX-License-Identifier: GPL-2.0-or-later

// The plugin and its objects, while LAMMPS makes and destroys them.

#include "simulation.h"
#include "support/back_end.h"
#include "support/mpi_session.h"

namespace se1p::testing {
namespace {

std::string chain()
{
  return text("atom_style charge\nboundary f f p\nlattice none 1\nregion box block -1 1 -1 1 0 "
              "2\ncreate_box 2 box\n"
              "create_atoms 1 single 0 0 0.5\ncreate_atoms 2 single 0 0 1.5\nmass * 1\nset type 1 "
              "charge 1\nset type 2 charge -1\n"
              "pair_style coul/long/exact 5\npair_coeff * *\nkspace_style se1p",
              tested_suffix, " 1e-10\nrun 0 post no\n");
}

}    // namespace

TEST(Lifetime, ClearInALoop)
{
  Instance lammps;
  for (int round = 0; round < 20; ++round) {
    lammps.run("clear\n" + chain());
    ASSERT_NEAR(lammps.value("pe"), -std::log(2.0), 1e-9);
  }
}

TEST(Lifetime, TheStyleLeavesNoFixBehind)
{
  Instance lammps;
  lammps.run(chain());
  EXPECT_EQ(lammps.value("is_defined(fix,SE1P_REPORT)"), 1);
  lammps.run("kspace_style none");
  EXPECT_EQ(lammps.value("is_defined(fix,SE1P_REPORT)"), 0);
}

TEST(Lifetime, UnloadAndLoadAgain)
{
  Instance lammps;
  lammps.run(chain() + "plugin clear");
  EXPECT_THAT(error_of([&] { lammps.run("kspace_style se1p 1e-4"); }),
              HasSubstr("Unrecognized kspace style"));
  const std::string load = text("plugin load ", plugin_folder, "/se1pplugin.so\n");
  lammps.run("clear\n" + load + chain());
  EXPECT_NEAR(lammps.value("pe"), -std::log(2.0), 1e-9);
  lammps.run(text("plugin unload kspace se1p", tested_suffix, "\nplugin clear\n", load));
}

TEST(Lifetime, PartitionsAreIndependentAndVerletSplitIsRefused)
{
  if (world_size() != 2) GTEST_SKIP() << "needs two ranks";
  Instance lammps(MPI_COMM_WORLD, {"-partition", "2x1", "-in", "none", "-pscreen", "none"});
  lammps.run(replaced(chain(), "run 0",
                      "variable factor world 1 2\nchange_box all z scale ${factor} remap\nrun 0"));
  EXPECT_NEAR(lammps.value("pe"), -std::log(2.0) / (1 + world_rank()), 1e-9);
  EXPECT_THAT(error_of([&] { lammps.run("run_style verlet/split\nrun 0"); }),
              HasSubstr("use run_style verlet"));
}

TEST(Lifetime, TwoInstancesInOneProcess)
{
  Simulation first(charged_ions());
  first.run("fix 1 all nve\nrun 1 post no");
  {
    Simulation second(water_cylinder(4.0, 20.0, 1));
    second.run("run 0 post no");
    first.run("run 1 pre no post no");
    second.expect_exact();
  }
  first.run("run 1 pre no post no");
  first.expect_exact();
}

}    // namespace se1p::testing
