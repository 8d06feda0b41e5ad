// SPDX-License-Identifier: GPL-2.0-or-later

// projection RADIUS PERIOD RANKS: the counts of the program `ranks` for a cylinder of water at
// 1e-5, as CSV. It runs the solver's layout code for each rank in turn, without atoms or a grid.

#include "core/mesh/layout/process_grid_search.h"
#include "core/tuning/budget.h"
#include "core/tuning/mesh_parameters.h"
#include "support/accuracy.h"
#include "support/many_ranks.h"
#include "support/mpi_session.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

namespace {

constexpr double atoms_per_volume = 0.1, unlimited = 1.0e12;

/// By the error model, with the moments of a small sample.
Parameters parameters_for(const Bounds &box, double count)
{
  const Communicator comm(MPI_COMM_SELF);
  const System sample = water_cylinder(20.0, 100.0, 1);
  Settings settings = settings_for(10.0, 1e-5);
  settings.max_points = unlimited;
  GlobalTotals totals = global_totals(comm, sample.charges, sample.period, 1);
  const NeighborSample neighbors(comm, sample.charges, totals, settings);
  const Budget budget = share_tolerance(settings.tolerance, 0.0);
  totals = {box.width(2), count, 0.0, count * totals.mean_square(), box, box};
  return choose_parameters(settings, totals, neighbors.moments(),
                           choose_xi(neighbors, settings.cutoff, budget.cutoff, 0.0),
                           budget.fourier);
}

/// The bounds of the part of a block that lies within the cylinder.
Bounds within_cylinder(Bounds block, double radius)
{
  const Bounds whole = block;
  for (int axis = 0; axis < 2; ++axis) {
    const double nearest = std::clamp(0.0, whole.low[1 - axis], whole.high[1 - axis]);
    const double reach = std::sqrt(square(radius) - square(nearest));
    block.low[axis] = std::max(block.low[axis], -reach);
    block.high[axis] = std::min(block.high[axis], reach);
    if (block.low[axis] > block.high[axis]) return {};
  }
  return block;
}

}    // namespace

int main(int argc, char **argv)
try {
  if (argc != 4) throw std::invalid_argument("usage: projection RADIUS PERIOD RANKS");
  const MpiSession mpi;
  const double radius = std::stod(argv[1]), period = std::stod(argv[2]);
  const int ranks = std::stoi(argv[3]);

  const Bounds box{{-radius, -radius, 0.0}, {radius, radius, period}};
  const Parameters parameters =
      parameters_for(box, atoms_per_volume * pi * square(radius) * period);
  const Grid grid = fit_grid(parameters, box, unlimited);
  const Planes planes(parameters, grid, period);
  const ProcessGridChoice choice = choose_process_grid(grid, planes, ranks);

  const Blocks blocks(box, ranks);
  const Lattice lattice(parameters, grid, period);
  std::vector<Brick> bricks(ranks);
  for (int rank = 0; rank < ranks; ++rank)
    bricks[rank] = lattice.brick_around(within_cylinder(blocks.block(rank), radius));
  const Worst worst(forecast({grid, planes, ranks, choice.process_grid}, bricks));

  std::cout << "transforming,work_ratio,memory_ratio,grid_memory,messages,sent,time\n"
            << worst.transforming << ',' << worst.work_ratio << ',' << worst.memory_ratio << ','
            << worst.most.grid_bytes << ',' << worst.most.messages << ',' << worst.most.sent_bytes
            << ',' << choice.time << '\n';
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
