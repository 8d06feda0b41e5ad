// SPDX-License-Identifier: GPL-2.0-or-later

// The main function of every test program, on any number of ranks.

#include "mpi_session.h"

#include <gtest/gtest.h>

#include <array>
#include <iostream>

namespace {

/// What the ranks after the first print.
class FailuresOnly : public ::testing::EmptyTestEventListener {
  void OnTestPartResult(const ::testing::TestPartResult &result) override
  {
    if (result.failed())
      std::cerr << "rank " << se1p::testing::world_rank() << ": " << result << '\n';
  }
};

}    // namespace

int main(int argc, char **argv)
{
  const se1p::testing::MpiSession mpi;
  ::testing::InitGoogleTest(&argc, argv);
  ::testing::UnitTest &tests = *::testing::UnitTest::GetInstance();
  if (se1p::testing::world_rank() != 0) {
    delete tests.listeners().Release(tests.listeners().default_result_printer());
    tests.listeners().Append(new FailuresOnly);
  }
  if (RUN_ALL_TESTS() != 0 || tests.test_to_run_count() == 0) return 1;
  constexpr int skipped = 77;
  return tests.successful_test_count() == 0 ? skipped : 0;
}
