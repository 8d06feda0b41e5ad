// SPDX-License-Identifier: GPL-2.0-or-later

// The pipeline with fixed parameters, against the direct sum.

#include "core/green/error_model.h"
#include "core/mesh/mesh_plan.h"
#include "core/tuning/neighbor_sample.h"
#include "support/back_end.h"
#include "support/fourier_part.h"
#include "support/windows.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(MeshPlan, ReproducesThePapersParameterTable)
{
  const FourierPart exact(paper_example(120, 10.0, 1), 1.5);
  const auto error = [&](const PaperParameters &paper) {
    return exact.errors(paper, tested_gridder).potential;
  };
  // One random system differs from another by some tens of percent.
  EXPECT_NEAR(std::log2(error({32, 12, {2.4, 2.0, 3}}) / 5.4e-7), 0.0, 1.0);
  EXPECT_NEAR(std::log2(error({52, 24, {2.4, 3.2, 7}}) / 6.7e-13), 0.0, 1.5);
}

TEST(MeshPlan, ErrorModelHoldsForRandomCharges)
{
  const System system = random_box(600, {24.0, 24.0, 24.0}, 2);
  const FourierPart exact(system, 0.35);
  const Communicator comm(MPI_COMM_SELF);
  const GlobalTotals totals = global_totals(comm, system.charges, system.period, 1);
  Settings settings;
  settings.cutoff = 9.0;
  const DensityMoments moments = NeighborSample(comm, system.charges, totals, settings).moments();
  const auto checked_error = [&](const WindowShape &window, int points) {
    const double spacing = system.period / points;
    const Parameters parameters{0.35,           window, {spacing, spacing},
                                {0, 0, points}, {30.0}, {0.1, 0.1}};
    const double measured =
        exact.errors(parameters, fit_grid(parameters, totals.bounds, 1e9), tested_gridder).force;
    EXPECT_NEAR(
        measured /
            expected_mesh_error(0.35, window, {spacing, spacing, spacing}, system.period, moments),
        1.0, 0.25)
        << window.support;
    return measured;
  };
  for (const auto &[support, points] : {std::pair{4, 16}, {6, 16}, {9, 24}, {13, 32}, {10, 12}})
    checked_error({WindowKind::kaiser, support, 2.2}, points);

  // A spline beats the Kaiser window of any sharpness.
  for (const auto &[support, gain] : {std::pair{3, 1.5}, {4, 1.5}, {5, 3.0}, {6, 2.0}}) {
    const double spline = checked_error(usual_spline(support, 0.35), 24);
    for (const double sharpness : {2.2, 2.4, 2.6})
      EXPECT_GT(checked_error({WindowKind::kaiser, support, sharpness}, 24), gain * spline)
          << support;
  }
}

TEST(MeshPlan, TruncatedKernelsServeALongBoxWhereThePapersRuleFails)
{
  const System system = random_box(100, {5.0, 5.0, 100.0}, 3);
  const FourierPart exact(system, 0.8);
  Parameters parameters{0.8,       {WindowKind::kaiser, 9, 2.2}, {0.4, 0.4}, {0, 0, 256}, {18.0},
                        {0.1, 0.1}};
  const Grid grid{{0.0, 0.0}, {22, 22, 256}};
  EXPECT_LT(exact.errors(parameters, grid, tested_gridder).potential, 1e-7);
  parameters.padding.upsampling = Upsampling{2.4, 2.2, 25};
  EXPECT_GT(exact.errors(parameters, grid, tested_gridder).potential, 1e-3);
}

TEST(MeshPlan, AWidePlaneIsConvolvedInStrips)
{
  const System system = random_box(60, {150.0, 110.0, 2.0}, 4);
  const Parameters parameters{
      0.5, {WindowKind::kaiser, 9, 2.2}, {0.6, 0.6}, {0, 0, 4}, {18.0}, {0.1, 0.1}};
  const Grid grid{{0.0, 0.0}, {260, 193, 4}};
  EXPECT_LT(FourierPart(system, 0.5).errors(parameters, grid, tested_gridder).potential, 1e-7);
}

}    // namespace se1p::testing
