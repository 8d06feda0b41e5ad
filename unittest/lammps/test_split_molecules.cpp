// SPDX-License-Identifier: GPL-2.0-or-later

// Molecules that a periodic box has left split across an axis that is now open.

#include "simulation.h"

namespace se1p::testing {
namespace {

/// Water whose middle lies on the edge of a box that is 30 wide.
System wrapped_water(int axis)
{
  System system = water_cylinder(5.0, 25.0, 1);
  for (Vec3 &position : system.charges.position)
    if (position[axis] < 0.0) position[axis] += 30.0;
  return system;
}

Script with_molecules(int axis = 2)
{
  Script script;
  script.molecules = true;
  script.axis = axis;
  script.accuracy = 1e-4;
  return script;
}

}    // namespace

TEST(SplitMolecules, AreAnErrorThatNamesTheAxisAndTheCure)
{
  for (int axis = 0; axis < 3; ++axis) {
    Script script = with_molecules(axis);
    script.vacuum = 40.0 * axis + 0.1;
    script.before = axis == 1 ? "newton off" : "";
    const System system = wrapped_water(axis % 2);
    int split = 0;
    for (std::size_t i = 0; i < system.size(); ++i)
      split += std::abs(system.charges.position[i][axis % 2] -
                        system.charges.position[i / 3 * 3][axis % 2]) > 15.0;
    Simulation simulation(system, script);
    EXPECT_THAT(
        error_of([&] { simulation.run("run 0"); }),
        ::testing::AllOf(HasSubstr(text("open boundary in ", "xyz"[(axis + 1 + axis % 2) % 3], ": ",
                                        split, " bonds")),
                         HasSubstr("displace_atoms")));
  }
}

TEST(SplitMolecules, AreAWarningWithoutARestLength)
{
  Simulation simulation(wrapped_water(0), with_molecules());
  simulation.run("bond_style zero\nbond_coeff 1\ncomm_modify cutoff 35\nrun 0 post no");
  EXPECT_THAT(simulation.log(),
              HasSubstr("WARNING: Kspace style se1p found molecules that are split"));
}

TEST(SplitMolecules, AreNotSeenInABoxAsThinAsAMolecule)
{
  System system{{}, 25.0};
  for (int n = 0; n < 8; ++n) {
    system.add({0.0, 0.0, 3.0 * n}, -0.8);
    system.add({1.0, 0.0, 3.0 * n}, 0.4);
    system.add({0.0, 1.0, 3.0 * n}, 0.4);
  }
  Script script = with_molecules();
  script.free_boundary = "s";
  Simulation simulation(system, script);
  simulation.run("run 0 post no");
  EXPECT_THAT(simulation.log(), Not(HasSubstr("split")));
}

TEST(SplitMolecules, DoNotStopAScanOfOneBond)
{
  System system{{}, 25.0};
  system.add({0.0, 0.0, 0.0}, -0.8);
  system.add({8.0, 0.0, 0.0}, 0.4);
  system.add({0.0, 0.0, 1.0}, 0.4);
  EXPECT_EQ(error_of([&] { Simulation(system, with_molecules()).run("run 0"); }), "no error");
}

}    // namespace se1p::testing
