// SPDX-License-Identifier: GPL-2.0-or-later

#include "simulation.h"

namespace se1p::testing {

TEST(ChangingBox, ShrinkWrappedWhileTheAtomsFlyApart)
{
  for (const char *boundary : {"s", "m"}) {
    Script script;
    script.free_boundary = boundary;
    Simulation simulation(charged_ions(), script);
    simulation.run("velocity all create 3000 1\nfix 1 all move linear NULL NULL NULL\ntimestep "
                   "8\nrun 30 post no");
    EXPECT_GT(simulation.value("lx"), 30.0);
    simulation.expect_exact();
  }
}

TEST(ChangingBox, Deform)
{
  for (const double scale : {1.01, 1.5, 0.7}) {
    Simulation simulation(charged_ions());
    simulation.run(text("fix 1 all deform 1 z scale ", scale,
                        " x scale 1.2 remap x\nrun 20 post no\nrun 1 pre no post no"));
    EXPECT_NEAR(simulation.value("lz"), 24.0 * scale, 1e-9);
    simulation.expect_exact();
  }
}

TEST(ChangingBox, ChangeBoxBeforeAndBetweenRuns)
{
  Script script;
  script.free_boundary = "s";
  Simulation simulation(charged_ions(), script);
  simulation.run("change_box all z scale 1.1 remap\ndisplace_atoms all move 500 -70 3 units "
                 "box\nrun 0 post no");
  simulation.expect_exact();
  simulation.run("change_box all boundary f f f\nchange_box all x delta -1 1 z delta -1 1 boundary "
                 "p s s units box\nrun 0 post no");
  simulation.axis = 0;
  simulation.expect_exact();
}

TEST(ChangingBox, ReplicateDoublesTheEnergy)
{
  Simulation simulation(charged_ions());
  simulation.run("run 0 post no\nreplicate 1 1 2\nrun 0 post no");
  EXPECT_NEAR(simulation.energy(), 2.0 * ewald_free_totals(charged_ions()).energy, 120 * 1e-8);
  simulation.expect_exact();
}

TEST(ChangingBox, TriclinicWithTheEdgeAlongItsAxis)
{
  const std::array<const char *, 3> tilts{"xy final 3 xz final -2 yz final 4",
                                          "xz final -2 yz final 4", "xy final 3"};
  for (int axis = 0; axis < 3; ++axis) {
    Script script;
    script.axis = axis;
    script.vacuum = 9.0;
    Simulation simulation(charged_ions(), script);
    simulation.run(
        text("change_box all triclinic ", tilts[axis], " units box\nfix 1 all nve\nrun 2 post no"));
    simulation.expect_exact();
  }
}

}    // namespace se1p::testing
