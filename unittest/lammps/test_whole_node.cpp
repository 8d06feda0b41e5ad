// SPDX-License-Identifier: GPL-2.0-or-later

// Rigid water with the suffix on eight ranks or more, against the stock styles on one. The blocks
// of the ranks are thinner than the cutoff, and some have no atoms.

#include "simulation.h"
#include "support/mpi_session.h"

namespace se1p::testing {
namespace {

std::vector<Vec3> forces_after_steps(const Script &script, MPI_Comm comm, bool with_suffix)
{
  Simulation simulation(water_cylinder(7.0, 22.0, 3), script, comm,
                        with_suffix ? std::vector<std::string>{"-sf", "simd"}
                                    : std::vector<std::string>{});
  simulation.run("velocity all create 300 1 loop geom\nneigh_modify every 4 delay 0 check no\n"
                 "fix hold all shake 1e-10 100 0 b 1 a 1\nfix move all nve\ntimestep 1\n"
                 "run 10 post no");
  const std::string log = simulation.log();
  EXPECT_EQ(count_of(log, "/simd: instruction set"), with_suffix ? 2 : 0);
  EXPECT_THAT(log, Not(HasSubstr("differs from")));
  return simulation.forces();
}

}    // namespace

TEST(WholeNode, WaterMovesAsWithTheStockStylesAndAgainTheSame)
{
  ASSERT_GE(world_size(), 8);
  for (const bool four_sites : {false, true}) {
    SCOPED_TRACE(four_sites);
    Script script;
    script.molecules = true;
    script.vacuum = 16.0;
    script.pair =
        text("pair_style ", four_sites ? "lj/cut/tip4p/long 1 2 1 1 0.15" : "lj/cut/coul/long",
             " 9\npair_coeff * * 0 1\npair_coeff 1 1 0.155 3.166\npair_modify table 0");
    script.kspace = four_sites ? "se/tip4p" : "se";
    script.accuracy = 1e-7;
    const std::vector<Vec3> expected = forces_after_steps(script, MPI_COMM_SELF, false);

    script.accuracy = 1e-5;
    script.before = four_sites ? "comm_style tiled" : "processors 4 * *";
    const std::vector<Vec3> found = forces_after_steps(script, MPI_COMM_WORLD, true);
    ASSERT_EQ(found.size(), expected.size());
    double squares = 0.0;
    for (std::size_t i = 0; i < found.size(); ++i)
      for (int axis = 0; axis < 3; ++axis)
        squares += std::pow(found[i][axis] - expected[i][axis], 2);
    EXPECT_LT(std::sqrt(squares / static_cast<double>(found.size())), script.accuracy);
    EXPECT_EQ(found, forces_after_steps(script, MPI_COMM_WORLD, true));
  }
}

}    // namespace se1p::testing
