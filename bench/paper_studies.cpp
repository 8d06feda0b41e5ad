// SPDX-License-Identifier: GPL-2.0-or-later

// paper_studies NAME: one numerical experiment of the paper, with its algorithm, as CSV.

#include "core/math/text.h"
#include "core/mesh/mesh_plan.h"
#include "core/search/global_totals.h"
#include "support/cloud_wall.h"
#include "support/ewald_free.h"
#include "support/fourier_part.h"
#include "support/mpi_session.h"

#include <functional>
#include <iostream>
#include <map>

using namespace se1p;
using namespace se1p::testing;

namespace {

template <class Series> void row(const Series &series, double x, double y)
{
  std::cout << series << ',' << x << ',' << y << '\n';
}

/// The least of some timings, in seconds.
template <class Work> double seconds(int repeats, Work work)
{
  double least = Bounds::far;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const double start = MPI_Wtime();
    work();
    least = std::min(least, MPI_Wtime() - start);
  }
  return least;
}

/// A cube with truncated kernels, so that padding adds no error.
double unpadded_error(const FourierPart &exact, double xi, int points, const WindowShape &window)
{
  const double spacing = exact.system().period / points;
  const Parameters parameters{xi, window, {spacing, spacing}, {0, 0, points}, {36.0}, {}};
  return exact.errors(parameters, grid_of({points, window.support, {}})).potential;
}

void truncation()
{
  const System system = paper_example(100, 2.0, 1);
  for (int step = 2; step <= 16; ++step) {
    double sum = 0.0;
    for (std::size_t i = 0; i < system.size(); ++i)
      sum += square(real_space(system, i, 7.0, 2.0).potential -
                    real_space(system, i, 7.0, 0.05 * step).potential);
    row("real", 0.05 * step, std::sqrt(sum / 100));
  }
  const FourierPart exact(system, 3.14);
  for (int modes = 2; modes <= 12; ++modes)
    row("fourier", modes, unpadded_error(exact, 3.14, 2 * modes, {WindowKind::kaiser, 16, 2.2}));
}

void approximation()
{
  int seed = 0;
  for (const std::size_t count : {100, 200, 300, 400})
    for (const double side : {1.0, 5.0, 10.0, 20.0, 40.0})
      for (const double xi_side : {5.0, 15.0, 25.0, 30.0, 35.0}) {
        const FourierPart exact(paper_example(count, side, ++seed), xi_side / side);
        const int points = round_up(static_cast<int>(3.9 * xi_side), 4);
        // Each system takes every other P, which halves the work.
        for (int support = 4 + 2 * (seed % 2); support <= 24; support += 4)
          row("scaled", support,
              unpadded_error(exact, xi_side / side, points, {WindowKind::gaussian, support, 0.0}) *
                  side / std::sqrt(xi_side));
      }
}

void parameter_table()
{
  const std::array<PaperParameters, 4> rows{{{32, 12, {2.4, 2.0, 3}},
                                             {64, 12, {2.4, 2.4, 6}},
                                             {52, 24, {2.4, 3.2, 7}},
                                             {96, 24, {2.4, 3.9, 14}}}};
  for (int seed = 1; seed <= 9; ++seed)
    for (int n = 0; n < 4; ++n)
      row(n, seed,
          FourierPart(paper_example(120, 10.0, seed), n % 2 == 0 ? 1.5 : 3.0)
              .errors(rows[n])
              .potential);
}

void adaptive_transform()
{
  const Communicator comm(MPI_COMM_SELF);
  const System corners{{{{0.0, 0.0, 0.0}, {0.9, 0.9, 0.99}}, {1.0, -1.0}, {}}, 1.0};
  for (const double factor : {2.0, 4.0})
    for (int points = 16; points <= 128; points += 16) {
      const auto time = [&](int upsampled) {
        const auto plan =
            make_mesh_plan(comm, parameters_of({points, 2, {factor, factor, upsampled}}, 1.0, 1.0),
                           {{}, {points, points, points}}, 1.0, 1);
        plan->place(corners.charges.position, global_totals(comm, corners.charges, 1.0, 1).bounds,
                    1.0, false);
        return seconds(7, [&] { plan->convolve(Quantity::potential, nullptr); });
      };
      row(factor, points, time(points) / time(8));
    }
}

void force_convergence()
{
  const FourierPart exact(paper_example(10, 1.0, 1), 8.0);
  const double size = exact.errors(std::vector<Field>(10)).force;
  for (const auto &[factor, modes] :
       {std::pair{1, 6}, {2, 6}, {3, 6}, {4, 6}, {4, 1}, {4, 3}, {4, 5}})
    for (int support = 2; support <= 28; support += 2)
      row(text(factor, ' ', modes), support,
          exact.errors({38, support, {2.4, 1.0 * factor, modes}}).force / size);
}

/// The paper's pointwise error of the force on each charge.
std::vector<double> pointwise_errors(const FourierPart &exact, double factor)
{
  const PaperParameters paper{32, 28, {2.4, factor, 4}};
  const std::vector<Field> fields =
      mesh_fields(exact.system(), parameters_of(paper, 8.0, 1.0), grid_of(paper));
  std::vector<double> errors;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Vec3 &found = fields[i].electric, &wanted = exact.exact()[i].electric;
    errors.push_back(std::hypot(found[0] - wanted[0], found[1] - wanted[1], found[2] - wanted[2]) /
                     3.0);
  }
  return errors;
}

void finite_size()
{
  const FourierPart many(random_box(500, {1.0, 1.0, 1.0}, 1), 8.0);
  for (const double factor : {1.0, 1.5, 2.0, 2.5, 3.0, 3.5}) {
    const std::vector<double> errors = pointwise_errors(many, factor);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const Vec3 &x = many.system().charges.position[i];
      row(text("1 ", factor), std::min({x[0], x[1], 1.0 - x[0], 1.0 - x[1]}), errors[i]);
    }
  }
  for (const double factor : {1.0, 1.5, 2.0, 2.5, 3.0})
    for (int step = 0; step < 20; ++step) {
      const double x = (step + 0.5) / 20;
      const System two{{{{0.5, 0.5, 0.0}, {x, x, 0.1}}, {1.0, -1.0}, {}}, 1.0};
      row(text("2 ", factor), x, pointwise_errors(FourierPart(two, 8.0), factor)[1]);
    }
}

void run_time()
{
  struct Size {
    std::size_t count;
    double side;
    int points, modes;
  };
  const auto time_series = [](const char *name, double xi, int support, double factor,
                              const std::vector<Size> &sizes) {
    const Communicator comm(MPI_COMM_SELF);
    for (const Size &size : sizes) {
      const System system = paper_example(size.count, size.side, 1);
      const PaperParameters paper{size.points, support, {2.4, factor, size.modes}};
      const auto plan =
          make_mesh_plan(comm, parameters_of(paper, xi, size.side), grid_of(paper), size.side, 1);
      std::vector<Field> fields(size.count);
      row(name, static_cast<double>(size.count), seconds(3, [&] {
            plan->place(system.charges.position,
                        global_totals(comm, system.charges, size.side, 1).bounds, size.side, false);
            plan->solve(system.charges.charge.data(), Quantity::potential, fields.data(), nullptr);
          }));
    }
  };
  time_series("2e-6 (P = 16)", 3.5, 16, 3.0,
              {{21600, 6, 46, 4},
               {34300, 7, 54, 5},
               {51200, 8, 62, 6},
               {72900, 9, 64, 6},
               {100000, 10, 80, 6},
               {133100, 11, 84, 7},
               {172800, 12, 92, 8},
               {219700, 13, 100, 9},
               {274400, 14, 108, 10}});
  time_series("1e-5 (P = 12)", 4.0, 12, 2.0,
              {{20000, 5.43, 52, 7},
               {40000, 6.84, 64, 9},
               {60000, 7.83, 76, 10},
               {80000, 8.62, 88, 10},
               {100000, 9.29, 96, 12}});
  time_series("1e-9 (P = 24)", 4.0, 24, 3.0,
              {{20000, 5.43, 68, 10},
               {40000, 6.84, 82, 11},
               {60000, 7.83, 94, 13},
               {80000, 8.62, 104, 14},
               {100000, 9.29, 114, 15}});
}

void cloud_wall()
{
  constexpr double xi = 0.7186, converged_cutoff = 8.0;
  const auto cell = read_cloud_wall(300);
  for (int times = 1; cell && times <= 16; times *= 2) {
    const auto wall = read_cloud_wall(300 * times * times * times);
    const System system = wall ? wall->system : tiled_cloud_wall(cell->system, times);
    const PaperParameters paper{16 * times, 12, {2.4, 2.0, times}};
    const std::vector<Field> fields =
        mesh_fields(system, parameters_of(paper, xi, system.period), grid_of(paper));

    const std::vector<std::size_t> sample = sample_of(system, wall ? 1000 : 150);
    double potential = 0.0, field = 0.0;
    for (const std::size_t i : sample) {
      const Exact own = wall ? Exact{} : ewald_free(system, {i})[0];
      const Field exact = wall ? wall->published[i] : Field{own.potential, own.electric};
      const Exact near = real_space(system, i, xi, converged_cutoff);
      potential += square(fields[i].potential + near.potential -
                          2.0 * xi / root_pi * system.charges.charge[i] - exact.potential);
      for (int axis = 0; axis < 3; ++axis)
        field += square(fields[i].electric[axis] + near.electric[axis] - exact.electric[axis]);
    }
    row("potential", times, std::sqrt(potential / static_cast<double>(sample.size())));
    row("field", times, std::sqrt(field / static_cast<double>(sample.size())));
  }
}

}    // namespace

int main(int argc, char **argv)
try {
  const std::map<std::string, std::function<void()>> studies{
      {"truncation", truncation},
      {"approximation", approximation},
      {"parameter-table", parameter_table},
      {"adaptive-transform", adaptive_transform},
      {"force-convergence", force_convergence},
      {"finite-size", finite_size},
      {"run-time", run_time},
      {"cloud-wall", cloud_wall}};
  if (argc != 2 || studies.count(argv[1]) == 0)
    throw std::invalid_argument("usage: paper_studies NAME");
  const MpiSession mpi;
  std::cout << "series,x,y\n";
  studies.at(argv[1])();
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
