// SPDX-License-Identifier: GPL-2.0-or-later

// planes: milliseconds for the convolution of one wide plane on one and two threads, by the solver
// and by FFTW's own threaded two-dimensional transforms, as CSV.

#include "core/mesh/transform/mode_convolutions.h"
#include "support/mpi_session.h"

#include <fftw3.h>

#include <iostream>

using namespace se1p;

namespace {

constexpr int points = 450;
constexpr double period = 3.0;

template <class Work> double least_milliseconds(Work work)
{
  double least = Bounds::far;
  for (int round = 0; round < 40; ++round) {
    const double start = MPI_Wtime();
    work();
    least = std::min(least, 1.0e3 * (MPI_Wtime() - start));
  }
  return least;
}

/// The transforms work on zeros, which takes as long and cannot overflow.
double by_the_solver(const Parameters &parameters, const FftDecomposition &decomposition,
                     int threads)
{
  const Communicator comm(MPI_COMM_SELF);
  const Spectrum<double> spectrum(comm, decomposition);
  ModeConvolutions<double> convolutions(comm, parameters, decomposition, {0, 0}, period, threads);
  return least_milliseconds(
      [&] { convolutions.apply(spectrum, Kernel::potential, period, nullptr); });
}

/// The two transforms alone, without the padding and the multipliers.
double by_fftw(const std::array<int, 2> &sides, int threads, unsigned effort)
{
  Buffer<Complex> values(static_cast<std::size_t>(sides[0]) * sides[1]);
  auto *data = reinterpret_cast<fftw_complex *>(values.data());
  using Plan = std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)>;
  fftw_plan_with_nthreads(threads);
  const auto plan = [&](int sign) {
    return Plan(fftw_plan_dft_2d(sides[0], sides[1], data, data, sign, effort), fftw_destroy_plan);
  };
  const Plan forward = plan(FFTW_FORWARD), backward = plan(FFTW_BACKWARD);
  fftw_plan_with_nthreads(1);
  fftw_forget_wisdom();
  std::fill(values.begin(), values.end(), 0.0);
  return least_milliseconds([&] {
    fftw_execute(forward.get());
    fftw_execute(backward.get());
  });
}

}    // namespace

int main()
{
  const testing::MpiSession mpi;
  fftw_init_threads();
  const Parameters parameters{0.3, {WindowKind::kaiser, 6, 2.2}, {1.5, 1.5}, 1, {7.0}, {}};
  const Grid grid{{}, {points, points, 1}};
  const FftDecomposition decomposition(grid, Planes(parameters, grid, period), 1, {});
  const std::array<int, 2> sides = decomposition.planes().runs()[0].plane.sides;
  std::cout << "threads,side,solver,estimated,measured\n";
  for (const int threads : {1, 2})
    std::cout << threads << ',' << sides[0] << ','
              << by_the_solver(parameters, decomposition, threads) << ','
              << by_fftw(sides, threads, FFTW_ESTIMATE) << ','
              << by_fftw(sides, threads, FFTW_MEASURE) << '\n';
}
