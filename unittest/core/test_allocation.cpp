// SPDX-License-Identifier: GPL-2.0-or-later

// Counts the calls of the C library's allocator, which serve operator new and FFTW too.

#include "support/accuracy.h"

#include <gtest/gtest.h>

#include <atomic>

namespace {
std::atomic<long> allocations{0};
}    // namespace

// NOLINTBEGIN(clang-diagnostic-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {
void *__libc_malloc(std::size_t size);
void *__libc_memalign(std::size_t alignment, std::size_t size);

#pragma GCC visibility push(default)
void *malloc(std::size_t size) noexcept
{
  ++allocations;
  return __libc_malloc(size);
}

void *memalign(std::size_t alignment, std::size_t size) noexcept
{
  ++allocations;
  return __libc_memalign(alignment, size);
}

int posix_memalign(void **memory, std::size_t alignment, std::size_t size) noexcept
{
  *memory = memalign(alignment, size);
  return *memory ? 0 : ENOMEM;
}
#pragma GCC visibility pop
}
// NOLINTEND(clang-diagnostic-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

namespace se1p::testing {

TEST(Allocation, ASystemThatHasStoppedGrowingIsNotPlannedAgain)
{
  System system = random_box(100, {14.0, 14.0, 20.0}, 1);
  Solver solver(MPI_COMM_SELF, settings_for(9.0, 1e-4));
  for (int step = 0; step < 120; ++step) {
    system.charges.position[0] = {14.0 + 0.25 * step, 14.0 + 0.25 * step, 0.0};
    solver.evaluate(system.charges, system.period);
    const long planned = allocations;
    solver.evaluate(system.charges, system.period);
    ASSERT_EQ(allocations - planned, 0) << step;
  }
}

TEST(Allocation, AStepAllocatesNothing)
{
  for (const auto &[threads, single] : {std::pair{1, false}, {2, false}, {2, true}})
    for (System system : {water_cylinder(20.0, 100.0, 1), water_cylinder(7.0, 800.0, 1),
                          with_stray_water(water_cylinder(7.0, 50.0, 1), 3, 500.0, 501.0, 1)}) {
      Settings settings = settings_for(10.0, 1e-5);
      settings.threads = threads;
      settings.single_precision = single;
      Solver solver(MPI_COMM_SELF, settings);
      const long at_start = allocations;
      solver.evaluate(system.charges, system.period, {true, true, true});
      const long planned = allocations;
      ASSERT_GT(planned, at_start);

      for (int step = 0; step < 5; ++step) {
        for (Vec3 &position : system.charges.position)
          position = {0.999 * position[0], position[1], position[2] + 0.7};
        system.period *= 1.001;
        solver.evaluate(system.charges, system.period, {true, true, step % 2 == 0});
      }
      EXPECT_EQ(allocations - planned, 0) << threads << " threads";
    }
}

}    // namespace se1p::testing
