// SPDX-License-Identifier: GPL-2.0-or-later

// footprint FILE PERIOD CUTOFF TOLERANCE: the time of planning and the memory on one rank, as CSV.

#include "charge_file.h"
#include "support/accuracy.h"
#include "support/mpi_session.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

namespace {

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

  const double resident = process_memory("VmRSS:"), start = MPI_Wtime();
  Solver solver(MPI_COMM_SELF, settings_for(std::stod(argv[3]), std::stod(argv[4])));
  solver.tune(system.charges, system.period);
  const double planning = MPI_Wtime() - start;
  solver.evaluate(system.charges, system.period);
  std::cout << "planning,memory,peak\n"
            << planning << ',' << solver.memory_bytes() << ','
            << process_memory("VmHWM:") - resident << '\n';
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
