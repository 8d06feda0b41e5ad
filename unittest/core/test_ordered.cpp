// SPDX-License-Identifier: GPL-2.0-or-later

// Ordered surfaces, at rest and moving, against the Ewald-free sum.

#include "core/control/mesh_tuner.h"
#include "core/tuning/neighbor_sample.h"
#include "support/accuracy.h"
#include "support/fourier_part.h"
#include "support/matchers.h"
#include "support/ordered_case.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

System ribbon_capacitor(int rows, double spacing, double gap)
{
  return joined(ribbon(rows, 8, spacing, 0.1),
                shifted(ribbon(rows, 8, spacing, -0.1), {gap, 0.0, 0.0}));
}

void expect_request_at_every_step(std::uint64_t seed, Split split = Split::gaussian)
{
  const OrderedCase drawn = ordered_case(seed);
  Settings settings = settings_for(drawn.cutoff, drawn.tolerance);
  settings.single_precision = seed / ordered_shape_count % 2 == 1;
  settings.split = split;
  se1p::Solver solver(MPI_COMM_SELF, settings);
  for (int step = 0; step <= drawn.steps; ++step) {
    const System system = drawn.at(step);
    const Result &result = solver.evaluate(system.charges, system.period);
    const auto error_on = [&](std::size_t targets) {
      return Yardstick(system, targets)
          .errors(result.fields, {settings, solver.report().xi}, drawn.cutoff)
          .force;
    };
    // A sample saves time where the error is far below the request.
    if (error_on(24) > 0.5 * drawn.tolerance) {
      ASSERT_LE(error_on(system.size()), drawn.tolerance)
          << drawn.name << ", seed " << seed << ", step " << step;
    }
    solver.adopt_xi();
  }
}

}    // namespace

TEST(Ordered, TheRequestHoldsAtEveryStep)
{
  for (int seed = 0; seed < seed_count(2 * ordered_shape_count); ++seed)
    expect_request_at_every_step(seed);
}

TEST(Ordered, TheRequestHoldsAtEveryStepWithTheProlateSplit)
{
  for (int seed = 0; seed < seed_count(ordered_shape_count); ++seed)
    expect_request_at_every_step(seed, Split::prolate);
}

TEST(Ordered, TheRequestHoldsForSparseLatticesAndAtTheFacesOfTheGrid)
{
  for (const int seed : {182, 429, 534, 547, 2553, 2596}) expect_request_at_every_step(seed);
  for (const int seed : {185, 626, 675}) expect_request_at_every_step(seed, Split::prolate);
}

TEST(Ordered, TheGridIsCoarsenedOnceTheSheetsHaveMixed)
{
  System system = ribbon_capacitor(24, 1.23, 4.0);
  se1p::Solver solver(MPI_COMM_SELF, settings_for(10.0, 1e-5));
  const auto work = [&] {
    solver.evaluate(system.charges, system.period);
    const Report &report = solver.report();
    return std::pow(report.support, 3) /
        (report.spacing[0] * report.spacing[1] * report.spacing[2]);
  };
  const double ordered = work();
  Random random(1);
  for (std::size_t i = system.size(); i > 1; --i)
    std::swap(system.charges.charge[i - 1],
              system.charges.charge[random.below(static_cast<int>(i))]);
  for (int step = 0; step < 30000 && solver.history().measurements < 2; ++step) work();
  EXPECT_LT(work(), 0.7 * ordered);
}

TEST(Ordered, TheReportedErrorOfACapacitorIsTheTrueOne)
{
  Random random(1);
  for (int n = 0; n < seed_count(20); ++n) {
    const System system =
        ribbon_capacitor(8 + random.below(20), random.uniform(1.2, 2.5), random.uniform(3.0, 14.0));
    const double tolerance = random.log_uniform(1e-8, 1e-4);
    const auto [report, errors] = Yardstick(system, 500).measure(settings_for(10.0, tolerance));
    EXPECT_LE(errors.force, tolerance) << n;
    // Two errors that are in phase add up to at most the root of two times their reported sum.
    EXPECT_LE(errors.force, 1.5 * report.error()) << n;
  }
}

TEST(Ordered, TheReferenceStaysBetterThanAMeshThatIsRefinedFar)
{
  // The model is not told of the sheets, so that the first mesh is far too coarse.
  const Communicator comm(MPI_COMM_SELF);
  const Settings settings = settings_for(10.0, 1e-5);
  for (const double gap : {3.2, 4.4, 5.6, 6.8}) {
    const System system = ribbon_capacitor(24, 1.23, gap);
    const GlobalTotals totals = global_totals(comm, system.charges, system.period, 1);
    DensityMoments moments = NeighborSample(comm, system.charges, totals, settings).moments();
    moments.sheet = 0.0;
    MeshTuner tuner(comm, settings);
    const double reported = tuner.tune(system.charges, totals, moments, 0.25, 6e-6).error;
    std::vector<Field> fields(system.size());
    tuner.sum()->solve(system.charges.charge.data(), Quantity::potential, fields.data(), nullptr,
                       nullptr);
    const double error = FourierPart(system, 0.25).errors(fields).force;
    EXPECT_LE(error, 1.2 * 6e-6) << gap;
    EXPECT_NEAR(reported, error, 0.2 * 6e-6) << gap;
  }
}

}    // namespace se1p::testing
