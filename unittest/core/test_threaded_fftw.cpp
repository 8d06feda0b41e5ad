// SPDX-License-Identifier: GPL-2.0-or-later

// A caller that uses FFTW's threads as LAMMPS does. The linker sends the core's calls of FFTW
// through the wrappers here, which know the plans that are still defined.

#include "support/accuracy.h"

#include <fftw3.h>
#include <gtest/gtest.h>

#include <set>

namespace {

std::set<fftw_plan> defined_plans;
int undefined_uses = 0, threaded_plans = 0, made_plans = 0;

}    // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): the linker sets the names
extern "C" {
decltype(fftw_plan_guru64_dft) __real_fftw_plan_guru64_dft;
decltype(fftw_execute_dft) __real_fftw_execute_dft;
decltype(fftw_destroy_plan) __real_fftw_destroy_plan;

fftw_plan __wrap_fftw_plan_guru64_dft(int rank, const fftw_iodim64 *sizes, int batch_rank,
                                      const fftw_iodim64 *batch, fftw_complex *in,
                                      fftw_complex *out, int sign, unsigned flags)
{
  fftw_plan plan =
      __real_fftw_plan_guru64_dft(rank, sizes, batch_rank, batch, in, out, sign, flags);
  defined_plans.insert(plan);
  if (fftw_planner_nthreads() > 1) ++threaded_plans;
  if (!(flags & FFTW_WISDOM_ONLY)) ++made_plans;
  return plan;
}

void __wrap_fftw_execute_dft(fftw_plan plan, fftw_complex *in, fftw_complex *out)
{
  if (defined_plans.count(plan) == 0) ++undefined_uses;
  __real_fftw_execute_dft(plan, in, out);
}

void __wrap_fftw_destroy_plan(fftw_plan plan)
{
  if (defined_plans.erase(plan) == 0) ++undefined_uses;
  __real_fftw_destroy_plan(plan);
}
}
// NOLINTEND(bugprone-reserved-identifier)

namespace se1p::testing {

TEST(ThreadedFftw, PlansSurviveTheCallersThreadsAndResets)
{
  const auto use_threads = [] {
    fftw_init_threads();
    fftw_plan_with_nthreads(2);
  };
  const auto reset = [] {
    fftw_cleanup_threads();
    defined_plans.clear();
  };
  const System system = random_box(200, {20.0, 20.0, 40.0}, 1, 1.5);
  const Yardstick exact(system, 50);
  {
    use_threads();
    Solver solver(MPI_COMM_SELF, settings_for(8.0, 1e-5));
    const auto error = [&] {
      const Result &result = solver.evaluate(system.charges, system.period);
      return exact.errors(result.fields, solver.report().xi, 8.0).force;
    };
    EXPECT_LT(error(), 1e-5);
    EXPECT_EQ(fftw_planner_nthreads(), 2);
    reset();
    EXPECT_LT(error(), 1e-5);
    reset();
    use_threads();
    EXPECT_LT(error(), 1e-5);

    const int before = made_plans;
    error();
    EXPECT_EQ(made_plans, before);
    reset();
  }
  EXPECT_GT(made_plans, 0);
  EXPECT_EQ(undefined_uses, 0);
  EXPECT_EQ(threaded_plans, 0);
}

}    // namespace se1p::testing
