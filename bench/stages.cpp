// SPDX-License-Identifier: GPL-2.0-or-later

// Times each stage of the solver with Google Benchmark, on the pore and the tube.

#include "core/control/mesh_tuner.h"
#include "core/math/fft_sizes.h"
#include "core/math/text.h"
#include "core/tuning/budget.h"

#include "support/accuracy.h"
#include "support/mpi_session.h"

#include <benchmark/benchmark.h>
#include <fftw3.h>

using namespace se1p;
using namespace se1p::testing;

namespace {

/// A system with the parameters and the grid that the solver would choose for it.
struct Setup {
  Setup(double radius, double period, double tolerance) :
      system(water_cylinder(radius, period, 1)), settings(settings_for(10.0, tolerance)),
      totals(global_totals(comm, system.charges, period, 1))
  {
    const NeighborSample sample(comm, system.charges, totals, settings);
    const Budget budget = share_tolerance(tolerance, 0.0);
    const double xi = choose_xi(sample, settings.cutoff, budget.cutoff, 0.0);
    MeshTuner tuner(comm, settings);
    tuner.tune(system.charges, totals, sample.moments(), xi, budget.fourier);
    parameters = tuner.sum()->parameters();
    grid = tuner.sum()->grids()[0];
  }

  Communicator comm{MPI_COMM_SELF};
  System system;
  Settings settings;
  GlobalTotals totals;
  Parameters parameters;
  Grid grid;
};

template <class Work> void repeat(benchmark::State &state, Work work)
{
  while (state.KeepRunning()) work();
}

enum class Gridding { place, spread, gather };

template <Gridding Stage> void gridding(benchmark::State &state, const Setup &setup)
{
  const Charges &charges = setup.system.charges;
  const Lattice lattice(setup.parameters, setup.grid, setup.system.period);
  const Brick brick = lattice.brick_around(setup.totals.bounds);
  const auto gridder = make_simd_gridder(Window(setup.parameters.window), 1);
  Buffer<double> values(brick.values());
  std::vector<Field> fields(charges.size());
  gridder->place(charges.position, lattice, brick);
  repeat(state, [&] {
    if (Stage == Gridding::place) gridder->place(charges.position, lattice, brick);
    if (Stage == Gridding::spread) gridder->spread(charges.charge.data(), values.data());
    if (Stage == Gridding::gather) gridder->gather(values.data(), nullptr, fields.data());
  });
}

/// The transforms work on zeros here and below, which takes as long and cannot overflow.
void adaptive_transform(benchmark::State &state, const Setup &setup)
{
  const auto plan =
      make_mesh_plan(setup.comm, setup.parameters, setup.grid, setup.system.period, 1);
  plan->place(setup.system.charges.position, setup.totals.bounds, setup.system.period, false);
  repeat(state, [&] { plan->convolve(Quantity::potential, nullptr); });
}

/// FFTW's own real 3D transform and its inverse, on the unpadded grid rounded up to a fast size.
void plain_transform(benchmark::State &state, const Setup &setup)
{
  const auto fast = [](int n) {
    return *std::lower_bound(friendly_sizes(false).begin(), friendly_sizes(false).end(), n);
  };
  const int nx = fast(setup.grid.points[0]), ny = fast(setup.grid.points[1]),
            nz = setup.grid.points[2];
  Buffer<double> values(static_cast<std::size_t>(nx) * ny * nz);
  Buffer<Complex> spectrum(static_cast<std::size_t>(nx) * ny * (nz / 2 + 1));
  auto *modes = reinterpret_cast<fftw_complex *>(spectrum.data());
  using Plan = std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)>;
  const Plan forward(fftw_plan_dft_r2c_3d(nx, ny, nz, values.data(), modes, FFTW_MEASURE),
                     fftw_destroy_plan);
  const Plan backward(fftw_plan_dft_c2r_3d(nx, ny, nz, modes, values.data(), FFTW_MEASURE),
                      fftw_destroy_plan);
  fftw_forget_wisdom();    // or the solver's plans would gain from it
  std::fill(values.begin(), values.end(), 0.0);
  repeat(state, [&] {
    fftw_execute(forward.get());
    fftw_execute(backward.get());
  });
}

template <bool Barostat> void whole(benchmark::State &state, const Setup &setup)
{
  Solver solver(MPI_COMM_SELF, setup.settings);
  const Report report = solver.tune(setup.system.charges, setup.system.period);
  state.SetLabel(
      text(report.grid[0], " x ", report.grid[1], " x ", report.grid[2], ", P = ", report.support));
  double period = setup.system.period;
  repeat(state, [&] {
    if (Barostat) period *= 1.0 + 1.0e-9;
    solver.evaluate(setup.system.charges, period, {false, Barostat, false});
  });
}

void planning(benchmark::State &state, const Setup &setup)
{
  repeat(state, [&] {
    Solver(MPI_COMM_SELF, setup.settings).tune(setup.system.charges, setup.system.period);
  });
}

}    // namespace

int main(int argc, char **argv)
{
  const MpiSession mpi;
  benchmark::Initialize(&argc, argv);
  using Stage = void (*)(benchmark::State &, const Setup &);
  const std::vector<std::pair<const char *, Stage>> stages{
      {"sort", gridding<Gridding::place>},
      {"spread", gridding<Gridding::spread>},
      {"adaptive transform", adaptive_transform},
      {"gather", gridding<Gridding::gather>},
      {"whole", whole<false>},
      {"whole with new period and virial", whole<true>},
      {"plain 3D transform pair", plain_transform},
      {"planning", planning}};

  const Setup pore4(20, 100, 1e-4), pore5(20, 100, 1e-5), tube4(7, 800, 1e-4), tube5(7, 800, 1e-5);
  for (const auto &[name, setup] : {std::pair{"pore 1e-4", &pore4},
                                    {"pore 1e-5", &pore5},
                                    {"tube 1e-4", &tube4},
                                    {"tube 1e-5", &tube5}})
    for (const auto &[stage_name, stage] : stages)
      benchmark::RegisterBenchmark(text(name, "/", stage_name).c_str(), stage, std::cref(*setup))
          ->Unit(benchmark::kMillisecond);
  benchmark::RunSpecifiedBenchmarks();
}
