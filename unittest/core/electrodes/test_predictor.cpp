// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/predictor.h"
#include "support/matchers.h"
#include "support/systems.h"

namespace se1p::testing {
namespace {

/// Each entry has three vibrations, with phases of its own.
ElectrodeVector vibrations(int step)
{
  ElectrodeVector values(200);
  Random random(1);
  for (double &value : values)
    for (const double frequency : {0.05, 0.2, 0.45})
      value += std::sin(frequency * step + random.uniform(0.0, 2.0 * pi));
  return values;
}

ElectrodeVector predicted(const Predictor &predictor)
{
  ElectrodeVector values;
  predictor.predict(values);
  return values;
}

}    // namespace

TEST(Predictor, ContinuesVibrations)
{
  const Communicator comm(MPI_COMM_WORLD);
  Predictor predictor;
  for (int step = 0; step < 30; ++step) {
    if (step > 10) {
      EXPECT_LT(largest_difference(predicted(predictor), vibrations(step)), 1e-5);
    }
    predictor.add(comm, vibrations(step));
  }
}

TEST(Predictor, GuessesNoChangeAfterAJumpOrARestart)
{
  const Communicator comm(MPI_COMM_WORLD);
  Predictor predictor;
  for (int step = 0; step < 12; ++step) predictor.add(comm, vibrations(step));
  const ElectrodeVector elsewhere(200, 5.0);
  predictor.add(comm, elsewhere);
  EXPECT_EQ(predicted(predictor), elsewhere);

  for (int step = 0; step < 12; ++step) predictor.add(comm, vibrations(step));
  predictor.restart();
  EXPECT_EQ(predicted(predictor), vibrations(11));

  for (int step = 0; step < 12; ++step) predictor.add(comm, elsewhere);
  EXPECT_EQ(predicted(predictor), elsewhere);
}

}    // namespace se1p::testing
