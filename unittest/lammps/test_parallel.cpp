// SPDX-License-Identifier: GPL-2.0-or-later

// Run on four ranks.

#include "simulation.h"
#include "support/mpi_session.h"

namespace se1p::testing {
namespace {

/// The first `ranks` ranks, on those ranks.
class Group {
 public:
  explicit Group(int ranks)
  {
    MPI_Comm_split(MPI_COMM_WORLD, world_rank() < ranks ? 0 : MPI_UNDEFINED, 0, &comm);
  }
  ~Group()
  {
    if (comm != MPI_COMM_NULL) MPI_Comm_free(&comm);
  }
  Group(const Group &) = delete;
  Group &operator=(const Group &) = delete;

  MPI_Comm comm{};
};

}    // namespace

TEST(Parallel, RanksAndThreadsGiveTheSameForces)
{
  ASSERT_EQ(world_size(), 4);
  const System system = water_cylinder(10.0, 50.0, 5);
  Script script;
  script.accuracy = 1e-5;
  script.pair = "pair_style lj/cut/coul/long 10.0\npair_coeff * * 0.0 1.0";
  Simulation alone(system, script, MPI_COMM_SELF);
  alone.run("run 0 post no");
  for (int ranks = 1; ranks <= 4; ++ranks) {
    const Group group(ranks);
    if (group.comm == MPI_COMM_NULL) continue;
    for (const int threads : {1, 2}) {
      script.before = text("package omp ", threads);
      Simulation together(system, script, group.comm);
      together.run("run 0 post no");
      EXPECT_LT(coulomb * largest_difference(together.forces(), alone.forces()), 1e-10)
          << ranks << " ranks, " << threads << " threads";
    }
  }
}

TEST(Parallel, RanksWithoutAtomsOrModes)
{
  // One mode, and all the atoms in the middle of the second rank's quarter.
  Script script;
  script.before = "processors 4 1 1";
  Simulation simulation(random_box(8, {8.0, 8.0, 1.0}, 6, 1.5), script);
  simulation.run("change_box all x final -25 55 units box\nrun 0 post no");
  EXPECT_LT(number_after(simulation.log(), " of "), 4);
  simulation.expect_exact();
}

TEST(Parallel, BalancedAndTiled)
{
  for (const char *balance : {"fix b all balance 2 0.9 shift xyz 5 1.0",
                              "comm_style tiled\nbalance 0.9 rcb\nfix b all balance 2 0.9 rcb"}) {
    Script script;
    script.vacuum = 15.0;
    Simulation simulation(charged_ions(), script);
    simulation.run(text(balance, "\nvelocity all create 9000 1\nfix m all nve\nrun 6 post no"));
    simulation.expect_exact();
  }
}

}    // namespace se1p::testing
