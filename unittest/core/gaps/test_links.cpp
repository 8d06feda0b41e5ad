// SPDX-License-Identifier: GPL-2.0-or-later

// Charges that no single grid holds, against the Ewald-free sum.

#include "core/gaps/linked_meshes.h"
#include "core/math/text.h"
#include "core/tuning/mesh_parameters.h"
#include "core/tuning/neighbor_sample.h"
#include "support/accuracy.h"
#include "support/back_end.h"
#include "support/fourier_part.h"
#include "support/instruction_sets.h"
#include "support/matchers.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

Settings linked_settings(double tolerance)
{
  Settings settings = settings_for(10.0, tolerance);
  settings.gridder = tested_gridder;
  return settings;
}

/// Expects all that the solver gives to be right: on the first `core` charges in the mean, and on
/// each of the others, which are strays, singly. Virials are forces times lengths near 10.
void expect_all_exact(se1p::Solver &solver, const System &system, std::size_t core)
{
  const double tolerance = solver.settings().tolerance, count = static_cast<double>(system.size());
  const Totals exact = exact_totals(system), found = whole_sum(solver, system);
  double force = 0.0, potential = 0.0, virial = 0.0;
  for (std::size_t i = 0; i < system.size(); ++i) {
    const double q = std::abs(system.charges.charge[i]);
    const Exact &a = found.at[i], &b = exact.at[i];
    const double error = q *
        std::hypot(a.electric[0] - b.electric[0], a.electric[1] - b.electric[1],
                   a.electric[2] - b.electric[2]);
    force += square(error) / count;
    potential += square(q * (a.potential - b.potential)) / count;
    virial += square(q * largest_difference(a.virial, b.virial)) / count;
    if (i >= core) {
      EXPECT_LE(error, tolerance) << "stray " << i - core;
    }
  }
  EXPECT_LE(std::sqrt(force), tolerance);
  EXPECT_LE(std::sqrt(potential), 3.0 * tolerance);
  EXPECT_LE(std::sqrt(virial), 10.0 * tolerance);
  EXPECT_NEAR(found.energy / count, exact.energy / count, tolerance);
  EXPECT_LE(largest_difference(found.virial, exact.virial) / count, 3.0 * tolerance);
}

/// The most that the links add to the error of the Fourier field on any charge, with one grid
/// around the first `core`.
double largest_error_beside(const System &system, std::size_t core, double xi, double target)
{
  const Communicator comm(MPI_COMM_SELF);
  System body{{}, system.period};
  for (std::size_t i = 0; i < core; ++i)
    body.add(system.charges.position[i], system.charges.charge[i]);
  const GlobalTotals totals = global_totals(comm, body.charges, body.period, 1);
  const DensityMoments moments =
      se1p::NeighborSample(comm, body.charges, totals, settings_for(10.0, target)).moments();
  const Parameters parameters = choose_parameters({}, totals, moments, xi, target);
  const Grid grid = fit_grid(parameters, totals.bounds, 1e9);
  LinkedMeshes meshes(comm, parameters, {grid}, body.period, 1);
  meshes.sort(system.charges, global_totals(comm, system.charges, system.period, 1));
  EXPECT_EQ(meshes.strays().size(), system.size() - core);
  meshes.place(system.charges);
  std::vector<Field> fields(system.size());
  meshes.solve(system.charges.charge.data(), Quantity::potential, fields.data(), nullptr);
  const FourierPart direct(system, xi), direct_alone(body, xi);
  const std::vector<Field> alone = mesh_fields(body, parameters, grid);
  for (std::size_t i = 0; i < core; ++i)
    for (int axis = 0; axis < 3; ++axis)
      fields[i].electric[axis] -= alone[i].electric[axis] - direct_alone.exact()[i].electric[axis];
  double largest = 0.0;
  for (std::size_t i = 0; i < system.size(); ++i)
    largest = std::max(largest, largest_difference(fields[i].electric, direct.exact()[i].electric));
  return largest;
}

}    // namespace

TEST(Links, StraysFromTheGridsEdgeOutwardWithEveryInstructionSet)
{
  for (const auto &[xi, tolerance] :
       {std::pair{0.2, 1e-3}, {0.3, 1e-5}, {0.4, 1e-8}, {0.52, 1e-13}})
    for (const double width : {0.01, 25.0}) {
      const System body = random_box(width < 1.0 ? 2 : 20, {width, std::min(width, 8.0), 40.0}, 3);
      System system = body;
      for (int step = 0; step < 14; ++step) {
        const double gap = 4.0 * std::pow(1.9, step);
        system.add({width + gap, 0.0, 0.37 * gap}, 1.0);
        system.add({0.4 * width - 0.3 * gap, -gap, gap}, -1.0);
      }
      const auto check = [&, xi = xi, tolerance = tolerance] {
        EXPECT_LE(largest_error_beside(system, body.size(), xi, 0.4 * tolerance), tolerance)
            << width;
      };
      if (tolerance == 1e-5)
        for_instruction_sets(check);
      else
        check();
    }
}

TEST(Links, StraysKeepAllValuesExactWhileThePeriodChanges)
{
  for (const auto &[period, tolerance] : {std::pair{6.0, 1e-4}, {40.0, 1e-11}, {300.0, 1e-6}}) {
    SCOPED_TRACE(period);
    System body = random_box(150, {12.0, 12.0, period}, 5, 1.2);
    body.charges.charge[0] = 3.0;
    System system = with_stray_water(body, 8, 40.0, 1e4, 6);
    system.add({-7000.0, 7000.0, 1.0}, 2.0);
    se1p::Solver solver(MPI_COMM_SELF, linked_settings(tolerance));
    expect_all_exact(solver, system, body.size());
    EXPECT_GE(solver.report().strays, 20);
    system.period *= 1.01;
    expect_all_exact(solver, system, body.size());
  }
}

TEST(Links, MoleculesFarFromADropletAreStrays)
{
  for (const auto &[split, tolerance] :
       {std::pair{Split::gaussian, 1e-9}, {Split::prolate, 1e-5}}) {
    System droplet = random_cell(300, UnitCell{}, 18.0, 5, 1.2);
    droplet.charges.charge[0] = 3.0;
    System system = droplet;
    for (const Vec3 &x : {Vec3{500.0, 500.0, 500.0}, {-3000.0, 4.0, 9.0}, {5.0, 7.0, -200.0}}) {
      system.add(x, -0.8);
      system.add({x[0] + 1.0, x[1], x[2] + 0.3}, 1.3);
    }
    Settings settings = linked_settings(tolerance);
    settings.split = split;
    settings.threads = split == Split::prolate ? 2 : 1;
    se1p::Solver solver(MPI_COMM_SELF, settings);
    expect_all_exact(solver, system, droplet.size());
    EXPECT_EQ(solver.report().strays, 6);
    // One comes back, up to the surface.
    for (const double height : {-60.0, -12.0, -4.0, -1.5}) {
      system.charges.position.back()[2] = height;
      expect_all_exact(solver, system, system.size());
    }
  }
}

TEST(Links, LayersFarFromASlabHaveTheirOwnGrids)
{
  for (const auto &[cell, split, tolerance] :
       {std::tuple{UnitCell::slab(14.0, 17.0), Split::gaussian, 1e-8},
        {UnitCell::slab(60.0, 50.0, 17.0), Split::gaussian, 1e-6},
        {UnitCell::slab(60.0, 75.0, -20.0), Split::prolate, 1e-5}})
    for (const double distance : {70.0, 3000.0}) {
      SCOPED_TRACE(text(cell.period(), ' ', distance));
      System slab = random_cell(40, cell, 12.0, 5, 1.2);
      slab.charges.charge[0] = 3.0;
      System system = slab;
      system.add({distance + 12.0, 3.0, 4.0}, 1.0);
      system.add({distance + 13.0, 3.5, 4.0}, -2.0);
      system.add({-2.0 * distance, -7.0, 1.0}, 1.0);
      Settings settings = linked_settings(tolerance);
      settings.split = split;
      se1p::Solver solver(MPI_COMM_SELF, settings);
      expect_all_exact(solver, system, system.size());
      EXPECT_GE(solver.report().bodies, distance > 100.0 ? 3 : 2);
      for (const double height : {-40.0, 2000.0}) {
        system.charges.position.back()[0] = height;
        expect_all_exact(solver, system, system.size());
      }
    }
}

TEST(Links, ChargedBodiesNearAndFar)
{
  System first = random_box(250, {9.0, 9.0, 60.0}, 7, 1.5),
         second = random_box(240, {25.0, 4.0, 60.0}, 8, 1.5);
  first.charges.charge[1] = second.charges.charge[1] = 4.0;
  for (const double distance : {70.0, 500.0, 1e4}) {
    SCOPED_TRACE(distance);
    const System bodies = joined(first, shifted(second, {-0.6 * distance, 0.8 * distance, 0.0}));
    se1p::Solver solver(MPI_COMM_SELF, linked_settings(1e-6));
    expect_all_exact(solver, with_stray_water(bodies, 2, 200.0, 300.0, 9), bodies.size());
    EXPECT_EQ(solver.report().bodies, 2);
  }
}

TEST(Links, TheEnergyDoesNotJumpAsAMoleculeLeavesAndReturns)
{
  constexpr double tolerance = 1e-5;
  const System thread = water_cylinder(5.0, 50.0, 1);
  System molecule{{}, thread.period};
  for (int i = 0; i < 3; ++i) molecule.add(thread.charges.position[i], thread.charges.charge[i]);
  molecule = shifted(
      molecule, {7.0 - molecule.charges.position[0][0], -molecule.charges.position[0][1], 0.0});

  // The thread stands still, so the energy's error may change only by what the molecule adds. With
  // a cutoff of 30, no real-space pair is lost.
  se1p::Solver solver(MPI_COMM_SELF, linked_settings(tolerance));
  const auto energy_error = [&](double distance) {
    const System system = joined(thread, shifted(molecule, {distance, 0.3 * distance, 0.0}));
    double error = solver.evaluate(system.charges, system.period, {true}).energy;
    // Less the molecule's exact Fourier energy in the thread's field.
    for (std::size_t i = thread.size(); i < system.size(); ++i)
      error -= system.charges.charge[i] *
          (ewald_free(system, {i})[0].potential -
           real_space(system, i, solver.report().xi, 30.0).potential);
    return error;
  };
  std::vector<double> path;    // out and back
  path.reserve(106);
  for (int step = 0; step < 53; ++step) path.push_back(2.0 * (std::pow(1.15, step) - 1.0));
  for (std::size_t n = path.size(); n-- > 0;) path.push_back(path[n]);

  double before = energy_error(0.0);
  std::size_t most_strays = 0;
  for (const double distance : path) {
    const double error = energy_error(distance);
    EXPECT_NEAR(error, before, 2.0 * tolerance) << distance;
    before = error;
    most_strays = std::max(most_strays, solver.report().strays);
  }
  EXPECT_EQ(most_strays, 3);
  EXPECT_EQ(solver.history().retunings, 0);
}

TEST(Links, MemoryFollowsTheChargesAndNotTheirBox)
{
  const auto memory = [](const System &system) {
    se1p::Solver solver(MPI_COMM_SELF, settings_for(10.0, 1e-5));
    solver.evaluate(system.charges, system.period);
    EXPECT_LT(solver.report().scattering, 2.0);
    return static_cast<double>(solver.memory_bytes());
  };
  const System pore = water_cylinder(20.0, 100.0, 1);
  const double alone = memory(pore);
  EXPECT_LT(memory(with_stray_water(pore, 20, 50.0, 1e4, 2)), 1.5 * alone);
  EXPECT_LT(memory(joined(pore, shifted(pore, {400.0, 300.0, 0.0}))), 3.0 * alone);
}

TEST(Links, AVapourIsReportedAndAnExplosionRefused)
{
  const System thread = water_cylinder(5.0, 50.0, 1);
  se1p::Solver solver(MPI_COMM_SELF, settings_for(10.0, 1e-4));
  for (const double reach : {250.0, 3000.0}) {
    const System vapour = with_stray_water(thread, 600, 0.4 * reach, reach, 3);
    const Result &result = solver.evaluate(vapour.charges, vapour.period);
    EXPECT_LE(Yardstick(vapour, 100).errors(result.fields, solver.report().xi, 10.0).force, 1e-4);
    EXPECT_GT(solver.report().scattering, 10.0) << reach;
  }
  const System explosion = random_box(30000, {5e5, 5e5, 50.0}, 4);
  EXPECT_THAT(error_of([&] { solver.evaluate(explosion.charges, 50.0); }),
              ::testing::HasSubstr("flew away"));
}

}    // namespace se1p::testing
