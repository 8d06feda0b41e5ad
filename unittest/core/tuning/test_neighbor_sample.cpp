// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/numerics.h"
#include "core/tuning/neighbor_sample.h"
#include "support/accuracy.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

se1p::NeighborSample survey_of(const System &system, double cutoff)
{
  const Communicator comm(MPI_COMM_SELF);
  return {comm, system.charges, global_totals(comm, system.charges, system.period, 1),
          settings_for(cutoff, 1e-5)};
}

}    // namespace

TEST(NeighborSample, MeasuresTheForceBeyondTheCutoff)
{
  // The second period is shorter than the cutoff, so a charge's own images count.
  for (const double period : {40.0, 3.0}) {
    const System system = random_box(200, {20.0, 20.0, period}, 5);
    for (const double xi : {0.25, 0.6}) {
      double sum = 0.0;
      for (std::size_t i = 0; i < system.size(); ++i) {
        const Exact all = real_space(system, i, xi, 30.0), near = real_space(system, i, xi, 8.0);
        for (int axis = 0; axis < 3; ++axis)
          sum += square(all.electric[axis] - near.electric[axis]);
      }
      EXPECT_NEAR(survey_of(system, 8.0).measured_cutoff_error(xi) / std::sqrt(sum / 200), 1.0,
                  0.01);
    }
  }
}

TEST(NeighborSample, FindsTheDensityWhereTheChargesAre)
{
  // Two blocks with a density of 0.05, far apart. Their faces lower the mean by about a tenth.
  const System block = random_box(9000, {60.0, 60.0, 50.0}, 6);
  const DensityMoments moments =
      survey_of(joined(block, shifted(block, {5000.0, 900.0, 0.0})), 8.0).moments();
  EXPECT_NEAR(moments.near, 0.047, 0.003);
  EXPECT_NEAR(moments.shell, 0.044, 0.003);
}

TEST(NeighborSample, ExpectsWhatItMeasuresForRandomCharges)
{
  const se1p::NeighborSample sample = survey_of(random_box(9000, {60.0, 60.0, 50.0}, 6), 8.0);
  EXPECT_NEAR(sample.expected_cutoff_error(0.4) / sample.measured_cutoff_error(0.4), 1.0, 0.1);
}

}    // namespace se1p::testing
