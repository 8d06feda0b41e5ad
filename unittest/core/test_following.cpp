// SPDX-License-Identifier: GPL-2.0-or-later

// One solver, while the charges and the period change under it.

#include "support/accuracy.h"
#include "support/back_end.h"

#include <gtest/gtest.h>

namespace se1p::testing {

class Following : public ::testing::Test {
 protected:
  static constexpr double cutoff = 9.0, tolerance = 1e-6;

  static Settings settings()
  {
    Settings chosen = settings_for(cutoff, tolerance);
    chosen.gridder = tested_gridder;
    chosen.filling = {0.06, 1.0};
    return chosen;
  }

  double error(const System &now)
  {
    const Result &result = solver.evaluate(now.charges, now.period);
    return Yardstick(now, 200).errors(result.fields, solver.report().xi, cutoff).force;
  }

  System system = random_box(200, {14.0, 14.0, 30.0}, 8, 1.5);
  Solver solver{MPI_COMM_SELF, settings()};
};

TEST_F(Following, ChargesThatDriftAndLeaveThePeriod)
{
  for (const double distance : {0.0, 1.0, 3.0, 9.0, 400.0})
    EXPECT_LE(error(shifted(system, {distance, -0.5 * distance, -7.0 * distance})), tolerance)
        << distance;
}

TEST_F(Following, OneChargeThatLeavesAndComesBack)
{
  EXPECT_LE(error(system), tolerance);
  const std::size_t snug = solver.memory_bytes();
  System spread_out = system;
  for (const double x : {17.0, 25.0, 200.0}) {
    spread_out.charges.position[0][0] = x;
    EXPECT_LE(error(spread_out), tolerance) << x;
  }
  EXPECT_EQ(solver.report().strays, 1);
  EXPECT_LT(solver.memory_bytes(), 1.5 * static_cast<double>(snug));
  for (int step = 0; step < 60; ++step) solver.evaluate(system.charges, system.period);
  EXPECT_LE(error(system), tolerance);
  EXPECT_LT(solver.memory_bytes(), 1.2 * static_cast<double>(snug));
}

TEST_F(Following, APeriodThatStretchesAndShrinks)
{
  for (const double factor : {1.0, 1.001, 1.018, 1.3, 0.9, 0.8, 0.7}) {
    System strained = system;
    strained.period *= factor;
    for (Vec3 &position : strained.charges.position) position[2] *= factor;
    EXPECT_LE(error(strained), tolerance) << factor;
  }
}

TEST_F(Following, AnEmptyCellThatFills)
{
  EXPECT_EQ(solver.evaluate({}, system.period, {true, true, true}).energy, 0.0);
  const double xi = solver.report().xi;
  System growing{{}, system.period};
  for (const std::size_t count : {1, 2, 10, 200}) {
    while (growing.size() < count)
      growing.add(system.charges.position[growing.size()], system.charges.charge[growing.size()]);
    EXPECT_LE(error(growing), tolerance) << count;
  }
  EXPECT_EQ(solver.report().xi, xi);
}

TEST_F(Following, ASecondTuneKeepsParametersThatStillFit)
{
  const Report first = solver.tune(system.charges, system.period);
  system.charges.position[5][2] += 0.3;
  const Report second = solver.tune(system.charges, system.period);
  EXPECT_EQ(second.xi, first.xi);
  EXPECT_EQ(second.spacing, first.spacing);
}

}    // namespace se1p::testing
