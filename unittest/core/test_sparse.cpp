// SPDX-License-Identifier: GPL-2.0-or-later

// Flat bodies, lone ions and clouds of probes, whose cost must not be that of the space they span.

#include "core/analysis/field_sum.h"
#include "support/accuracy.h"
#include "support/matchers.h"
#include "support/ordered_case.h"

namespace se1p::testing {

TEST(Sparse, AFlatBodyHasStraysAsARoughOneDoes)
{
  for (const int rows : {1, 12}) {
    System flat = ribbon(rows, 40, 1.7, -1.0), rough = flat;
    Random random(rows);
    for (Vec3 &x : rough.charges.position)
      for (int axis = 0; axis < 2; ++axis) x[axis] += random.uniform(-0.01, 0.01);
    std::vector<double> bytes;
    for (System *system : {&flat, &rough}) {
      system->add({500.0, 500.0, 5.0}, 1.0);
      se1p::Solver solver(MPI_COMM_SELF, settings_for(10.0, 1e-5));
      const Result &result = solver.evaluate(system->charges, system->period);
      EXPECT_LE(Yardstick(*system, 60).errors(result.fields, solver.report().xi, 10.0).force, 1e-5);
      EXPECT_EQ(solver.report().strays, 1U);
      EXPECT_LT(solver.report().scattering, 10.0);
      bytes.push_back(static_cast<double>(solver.memory_bytes()));
    }
    EXPECT_LT(bytes[0], 1.5 * bytes[1]) << rows;
  }
}

TEST(Sparse, AFewIonsNeedNoGridUntilTheyAreMany)
{
  se1p::Solver solver(MPI_COMM_SELF, settings_for(10.0, 1e-7));
  for (const auto &[count, has_grid] :
       {std::pair{1, false}, {5, false}, {8, false}, {9, true}, {20, true}}) {
    const System system = random_box(count, {900.0, 900.0, 200.0}, 1);
    const Totals exact = ewald_free_totals(system), found = whole_sum(solver, system);
    solver.adopt_xi();
    EXPECT_EQ(solver.report().support > 0, has_grid) << count;
    EXPECT_NEAR(found.energy, exact.energy, 1e-6 * count);
    for (int i = 0; i < count; ++i)
      EXPECT_LT(largest_difference(found.at[i].electric, exact.at[i].electric), 3e-7);
    EXPECT_LT(solver.memory_bytes(), 3'000'000U) << count;
  }
}

TEST(Sparse, AFixedOrderKeepsTheGridForAFewIons)
{
  Settings settings = settings_for(10.0, 1e-5);
  settings.support = 6;
  const System system = random_box(2, {9.0, 9.0, 20.0}, 1);
  EXPECT_EQ(Yardstick(system, 2).measure(settings).report.support, 6);
}

TEST(Sparse, ACloudOfProbesCostsMemoryByItsNumberAlone)
{
  const System wire = random_box(400, {12.0, 12.0, 50.0}, 1, 1.5);
  for (const System &sources : {wire, joined(wire, shifted(wire, {400.0, 100.0, 0.0}))}) {
    System points = sources;
    Random random(2);
    constexpr std::size_t probes = 10000;
    for (std::size_t n = 0; n < probes; ++n)
      points.add({random.uniform(-300, 300), random.uniform(-300, 300), random.uniform(0, 50)},
                 0.0);
    FieldSum sum(MPI_COMM_SELF, 8.0, {1e-5, 1e-5});
    const std::vector<Field> &fields =
        sum.evaluate(points.charges, std::vector<char>(points.size(), 1), points.period);
    // A grid over the cloud would take 10,000 bytes for each.
    EXPECT_LT(sum.memory_bytes(), 2000 * probes);

    const std::vector<std::size_t> targets = sample_of(points, 60);
    const std::vector<Exact> exact = ewald_free(points, targets);
    for (std::size_t n = 0; n < targets.size(); ++n) {
      EXPECT_NEAR(fields[targets[n]].potential, exact[n].potential, 1e-5);
      EXPECT_LT(largest_difference(fields[targets[n]].electric, exact[n].electric), 1e-5);
    }
  }
}

}    // namespace se1p::testing
