// SPDX-License-Identifier: GPL-2.0-or-later

// A caller that uses FFTW's threads as LAMMPS does. The linker sends the core's calls of FFTW
// through the wrappers here, which know the plans that are still defined.

#include "support/accuracy.h"

#include <fftw3.h>
#include <gtest/gtest.h>

#include <set>

namespace {

std::set<const void *> defined_plans;
int undefined_uses = 0, threaded_plans = 0, made_plans = 0;

}    // namespace

// The linker sets the names.
// NOLINTBEGIN(clang-diagnostic-reserved-identifier,bugprone-macro-parentheses)
#define WRAP_FFTW(F)                                                                               \
  decltype(F##_plan_guru64_dft) __real_##F##_plan_guru64_dft;                                      \
  decltype(F##_execute_dft) __real_##F##_execute_dft;                                              \
  decltype(F##_destroy_plan) __real_##F##_destroy_plan;                                            \
                                                                                                   \
  F##_plan __wrap_##F##_plan_guru64_dft(int rank, const F##_iodim64 *sizes, int batch_rank,        \
                                        const F##_iodim64 *batch, F##_complex *in,                 \
                                        F##_complex *out, int sign, unsigned flags)                \
  {                                                                                                \
    F##_plan plan =                                                                                \
        __real_##F##_plan_guru64_dft(rank, sizes, batch_rank, batch, in, out, sign, flags);        \
    defined_plans.insert(plan);                                                                    \
    if (F##_planner_nthreads() > 1) ++threaded_plans;                                              \
    if (!(flags & FFTW_WISDOM_ONLY)) ++made_plans;                                                 \
    return plan;                                                                                   \
  }                                                                                                \
                                                                                                   \
  void __wrap_##F##_execute_dft(F##_plan plan, F##_complex *in, F##_complex *out)                  \
  {                                                                                                \
    if (defined_plans.count(plan) == 0) ++undefined_uses;                                          \
    __real_##F##_execute_dft(plan, in, out);                                                       \
  }                                                                                                \
                                                                                                   \
  void __wrap_##F##_destroy_plan(F##_plan plan)                                                    \
  {                                                                                                \
    if (defined_plans.erase(plan) == 0) ++undefined_uses;                                          \
    __real_##F##_destroy_plan(plan);                                                               \
  }

extern "C" {
WRAP_FFTW(fftw)
WRAP_FFTW(fftwf)
}
// NOLINTEND(clang-diagnostic-reserved-identifier,bugprone-macro-parentheses)

namespace se1p::testing {
namespace {

void check_resets(bool single_precision)
{
  const auto use_threads = [] {
    fftw_init_threads();
    fftw_plan_with_nthreads(2);
    fftwf_init_threads();
    fftwf_plan_with_nthreads(2);
  };
  const auto reset = [] {
    fftw_cleanup_threads();
    fftwf_cleanup_threads();
    defined_plans.clear();
  };
  const System system = random_box(200, {20.0, 20.0, 40.0}, 1, 1.5);
  const Yardstick exact(system, 50);
  {
    use_threads();
    Settings settings = settings_for(8.0, 1e-5);
    settings.single_precision = single_precision;
    Solver solver(MPI_COMM_SELF, settings);
    const auto error = [&] {
      const Result &result = solver.evaluate(system.charges, system.period);
      return exact.errors(result.fields, solver.report().xi, 8.0).force;
    };
    EXPECT_LT(error(), 1e-5);
    EXPECT_EQ(solver.report().single_precision, single_precision);
    EXPECT_EQ(fftw_planner_nthreads(), 2);
    EXPECT_EQ(fftwf_planner_nthreads(), 2);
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

}    // namespace

TEST(ThreadedFftw, PlansSurviveTheCallersThreadsAndResets)
{
  check_resets(false);
  check_resets(true);
}

}    // namespace se1p::testing
