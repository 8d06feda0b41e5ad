// SPDX-License-Identifier: GPL-2.0-or-later

// The solver in cells with no period, two or three, against the textbook sums.

#include "core/math/numerics.h"
#include "support/accuracy.h"
#include "support/cloud_wall.h"
#include "support/matchers.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

const std::array<UnitCell, 5> other_cells{
    UnitCell(), UnitCell::slab(14.0, 17.0), UnitCell::slab(14.0, 17.0, -8.5),
    UnitCell::bulk(12.0, 14.0, 17.0), UnitCell::bulk(12.0, 14.0, 17.0, 5.0, -4.0, 7.0)};

/// The force error of the solver's next evaluation, over its tolerance.
double share_of_tolerance(Solver &solver, const System &system)
{
  const Result &result = solver.evaluate(system.charges, system.cell());
  const Settings &settings = solver.settings();
  const double error =
      Yardstick(system, 60).errors(result.fields, solver.report().xi, settings.cutoff).force;
  solver.adopt_xi();
  return error / settings.tolerance;
}

}    // namespace

TEST(Periodicity, TheSolverAndTheReferenceGiveMadelungsConstants)
{
  System layer = rock_salt({1, 4, 6}, 1.0), crystal = rock_salt({2, 4, 6}, 1.0);
  layer.other_cell = UnitCell::slab(4.0, 6.0, 2.0);
  crystal.other_cell = UnitCell::bulk(2.0, 4.0, 6.0);
  for (const auto &[system, constant] :
       {std::pair{layer, 1.6155426267128247}, {crystal, 1.7475645946331822}}) {
    EXPECT_NEAR(-exact_fields(system, {0})[0].potential * system.charges.charge[0], constant,
                1e-13);
    Solver solver(MPI_COMM_SELF, settings_for(3.0, 1e-12));
    EXPECT_NEAR(-2.0 * whole_sum(solver, system).energy / static_cast<double>(system.size()),
                constant, 1e-11);
  }
}

TEST(Periodicity, TheRequestHoldsOnRandomSystems)
{
  for (int seed = 0; seed < seed_count(3 * cell_shape_count); ++seed) {
    const RandomCase drawn = random_cell_case(seed);
    SCOPED_TRACE(::testing::Message() << seed << ": " << drawn.shape << " at " << drawn.tolerance);
    Settings settings = settings_for(drawn.cutoff, drawn.tolerance);
    settings.single_precision = seed % 2 == 0;
    settings.threads = 1 + seed / 2 % 2;
    const auto [report, errors] = Yardstick(drawn.system, 100).measure(settings);
    EXPECT_LE(errors.force, drawn.tolerance);
    EXPECT_LE(report.error(), drawn.tolerance);
    if (drawn.disordered) {
      EXPECT_LT(errors.force, 3.0 * report.error());
    }
  }
}

TEST(Periodicity, EnergiesAndVirialsAreThoseOfAFiniteStrain)
{
  for (const UnitCell &cell : other_cells)
    for (const int support : {0, 12}) {    // which keeps the direct sum away
      if (support > 0 && cell.periods() > 0) continue;
      SCOPED_TRACE(::testing::Message()
                   << cell.periods() << " periods, tilted: " << cell.is_tilted());
      System system = random_cell(30, cell, 11.0, 3);
      system.charges.charge[0] = 4.0;
      Settings settings = settings_for(8.0, 1e-10);
      settings.support = support;
      Solver solver(MPI_COMM_SELF, settings);
      const Totals found = whole_sum(solver, system), exact = exact_totals(system);
      EXPECT_NEAR(found.energy, exact.energy, 1e-8);
      EXPECT_LT(largest_difference(found.virial, exact.virial), 1e-7);
      for (std::size_t i = 0; i < system.size(); ++i) {
        EXPECT_NEAR(found.at[i].potential, exact.at[i].potential, 2e-9);
        EXPECT_LT(largest_difference(found.at[i].virial, exact.at[i].virial), 2e-8);
      }
    }
}

TEST(Periodicity, TheRequestHoldsWhileTheCellChanges)
{
  for (const UnitCell &cell : other_cells) {
    System system = random_cell(130, cell, 12.0, 4);
    Solver solver(MPI_COMM_SELF, settings_for(8.0, 1e-6));
    for (int step = 0; step < 6; ++step) {
      EXPECT_LE(share_of_tolerance(solver, system), 1.0)
          << cell.periods() << " periods, step " << step;
      system = strained(strained(system, step % 3, step % 3, 0.012), step % 2, 2, 0.03 * step);
    }
    EXPECT_LE(solver.history().retunings, 4);
  }
}

TEST(Periodicity, OneSolverTakesCellsOfAnyKindInTurn)
{
  Solver solver(MPI_COMM_SELF, settings_for(8.0, 1e-5));
  for (const UnitCell &cell : other_cells) {
    EXPECT_LE(share_of_tolerance(solver, random_cell(110, cell, 12.0, 5)), 1.0);
    EXPECT_LE(share_of_tolerance(solver, random_box(60, {10.0, 10.0, 15.0}, 5, 1.5)), 1.0);
  }
}

TEST(Periodicity, TheGridFollowsAnIonThatLeavesAndReturns)
{
  for (const UnitCell &cell : {other_cells[0], other_cells[2]}) {
    System system = random_cell(130, cell, 12.0, 6);
    Solver solver(MPI_COMM_SELF, settings_for(8.0, 1e-5));
    const Vec3 home = system.charges.position[0];
    const std::array<int, 3> first = solver.tune(system.charges, cell).grid;
    for (const double distance : {13.0, 15.0, 30.0, -70.0}) {
      system.charges.position[0] = {distance, 0.3 * distance, distance};
      EXPECT_LE(share_of_tolerance(solver, system), 1.0) << distance;
    }
    EXPECT_EQ(solver.report().bodies + solver.report().strays, 2);
    system.charges.position[0] = home;
    for (int step = 0; step < 51; ++step) solver.evaluate(system.charges, cell);
    EXPECT_EQ(solver.report().bodies + solver.report().strays, 1);
    EXPECT_LT(solver.report().grid[0], 1.5 * first[0]);
    EXPECT_LE(share_of_tolerance(solver, system), 1.0);
  }
}

TEST(Periodicity, ANearlyEmptyGridIsReportedAndThenRefused)
{
  for (const UnitCell &cell : {UnitCell(), UnitCell::slab(60.0, 60.0)}) {
    System system = random_cell(400, cell, 15.0, 7);
    Solver solver(MPI_COMM_SELF, settings_for(8.0, 1e-4));
    EXPECT_LT(solver.tune(system.charges, cell).scattering, 1.5);
    // A vapour leaves no gap that is worth a grid of its own.
    const auto evaporate = [&](std::size_t count, double width) {
      const System vapour = random_cell(count, cell, width, 8, 0.0);
      system = joined(random_cell(400, cell, 15.0, 7), vapour);
    };
    evaporate(400, cell.periods() == 0 ? 100.0 : 1000.0);
    solver.evaluate(system.charges, cell);
    EXPECT_GT(solver.report().scattering, 10.0);
    evaporate(6000, cell.periods() == 0 ? 1500.0 : 5.0e4);
    EXPECT_THAT(error_of([&] { solver.evaluate(system.charges, cell); }),
                ::testing::HasSubstr("nearly empty"));
  }
}

TEST(Periodicity, AFixedGridIsTakenAsItIs)
{
  Settings settings = settings_for(8.0, 1e-5);
  settings.grid = {{0, 0, 25}, {0.7, 0.8, 0.0}};
  const System system = random_cell(40, other_cells[4], 12.0, 8);
  const auto error = [&](const UnitCell &cell) {
    return error_of([&] { Solver(MPI_COMM_SELF, settings).tune(system.charges, cell); });
  };
  EXPECT_THAT(error(other_cells[0]), ::testing::HasSubstr("spacing along each open axis"));
  EXPECT_THAT(error(other_cells[1]), ::testing::HasSubstr("along each period"));
  EXPECT_THAT(error(UnitCell::bulk(1.0, 1.0, 1.0)), ::testing::HasSubstr("along each period"));

  settings.grid = {{17, 21, 25}, {0.7, 0.8, 0.0}};
  EXPECT_THAT(error(UnitCell::bulk(0.1, 0.1, 1.0)), ::testing::HasSubstr("replicate"));
  EXPECT_THAT(error(UnitCell::slab(-1.0, 1.0)), ::testing::HasSubstr("must be positive"));
  const auto [report, errors] = Yardstick(system, 40).measure(settings);
  EXPECT_EQ(report.grid, (std::array{17, 21, 25}));
  EXPECT_LE(errors.force, 1e-5);
}

TEST(PublishedMelt, HasThePublishedFieldsInOtherCells)
{
  for (const std::string ending : {"-0d", "-2d", "-3d"}) {
    const std::optional<CloudWall> melt = read_published("silica_melt_12960" + ending);
    if (!melt) GTEST_SKIP() << "SE1P_REFERENCE_DIR does not name the published files";
    const System &system = melt->system;
    Solver solver(MPI_COMM_SELF, settings_for(12.0, 1e-7));
    const Result &result = solver.evaluate(system.charges, system.cell());
    const std::vector<std::size_t> targets = sample_of(system, 100);
    double squares = 0.0;
    for (const std::size_t i : targets) {
      const Exact near = real_space(system, i, solver.report().xi, 12.0);
      for (int axis = 0; axis < 3; ++axis)
        squares += square(system.charges.charge[i] *
                          (near.electric[axis] + result.fields[i].electric[axis] -
                           melt->published[i].electric[axis]));
    }
    EXPECT_LE(std::sqrt(squares / static_cast<double>(targets.size())), 1e-7) << ending;
  }
}

}    // namespace se1p::testing
