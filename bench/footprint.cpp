// SPDX-License-Identifier: GPL-2.0-or-later

// footprint FILE PERIOD CUTOFF TOLERANCE: what planning and one solve cost the worst-off rank, as
// CSV. The ranks, a power of two, get equal blocks of the box, as in LAMMPS.

#include "charge_file.h"
#include "core/layout/census.h"
#include "support/accuracy.h"
#include "support/mpi_session.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

namespace {

Charges block_of(const System &system, int rank, int ranks)
{
  Bounds block = take_census(Communicator(MPI_COMM_SELF), system.charges, system.period, 1).bounds;
  for (double &edge : block.high) edge += 1e-6;
  for (int bit = ranks / 2; bit > 0; bit /= 2) {
    int longest = 2;
    for (const int axis : {1, 0})
      longest = block.width(axis) > 1.1 * block.width(longest) ? axis : longest;
    (rank & bit ? block.low : block.high)[longest] = block.middle(longest);
  }
  System mine;
  for (std::size_t i = 0; i < system.size(); ++i) {
    const Vec3 &x = system.charges.position[i];
    const auto inside = [&](int axis) {
      return x[axis] >= block.low[axis] && x[axis] < block.high[axis];
    };
    if (!inside(0) || !inside(1) || !inside(2)) continue;
    mine.add(x, system.charges.charge[i]);
    mine.charges.id.back() = system.charges.id[i];
  }
  return mine.charges;
}

/// A line of the kernel's account of this process, in bytes.
double process_memory(const std::string &name)
{
  std::ifstream status("/proc/self/status");
  double kilobytes = 0.0;
  for (std::string word; status >> word;)
    if (word == name) status >> kilobytes;
  return 1024.0 * kilobytes;
}

}    // namespace

int main(int argc, char **argv)
try {
  if (argc != 5) throw std::invalid_argument("usage: footprint FILE PERIOD CUTOFF TOLERANCE");
  const MpiSession mpi;
  const System system = read_charges(argv[1], std::stod(argv[2]));
  const Charges mine = block_of(system, world_rank(), world_size());
  const Communicator comm(MPI_COMM_WORLD);
  comm.any(true);    // starts the clocks together

  const double resident = process_memory("VmRSS:"), start = MPI_Wtime();
  Solver solver(MPI_COMM_WORLD, settings_for(std::stod(argv[3]), std::stod(argv[4])));
  const Report report = solver.tune(mine, system.period);
  const double planning = MPI_Wtime() - start;
  solver.evaluate(mine, system.period);

  const Traffic traffic = solver.traffic();
  std::array<double, 6> worst{planning,
                              static_cast<double>(solver.memory_bytes()),
                              process_memory("VmHWM:") - resident,
                              static_cast<double>(traffic.grid_bytes),
                              static_cast<double>(traffic.messages),
                              static_cast<double>(traffic.sent_bytes)};
  comm.max(worst.data(), worst.size());
  if (comm.rank() != 0) return 0;
  std::cout << "planning,memory,peak,grid_memory,messages,sent,spacing,axial_spacing,support\n";
  for (const double value : worst) std::cout << value << ',';
  std::cout << report.spacing[0] << ',' << report.spacing[2] << ',' << report.support << '\n';
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
