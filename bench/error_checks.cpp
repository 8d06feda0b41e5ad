// SPDX-License-Identifier: GPL-2.0-or-later

// error_checks FILE PERIOD TOLERANCE: the share of the solver's time that goes into checking the
// error of a steady system, over three regular measurements.

#include "charge_file.h"
#include "core/control/error_trigger.h"
#include "support/accuracy.h"
#include "support/mpi_session.h"

#include <iostream>

using namespace se1p;
using namespace se1p::testing;

int main(int argc, char **argv)
try {
  if (argc != 4) throw std::invalid_argument("usage: error_checks FILE PERIOD TOLERANCE");
  const MpiSession mpi;
  const System system = read_charges(argv[1], std::stod(argv[2]));
  Solver solver(MPI_COMM_SELF, settings_for(10.0, std::stod(argv[3])));
  solver.tune(system.charges, system.period);

  // A second trigger is timed in place of the solver's own.
  const Communicator comm(MPI_COMM_SELF);
  const GlobalTotals totals = global_totals(comm, system.charges, system.period, 1);
  ErrorTrigger trigger(comm, solver.settings().cutoff, 1);
  trigger.restart(totals, 0.0, 0);

  double total = 0.0, checking = 0.0;
  while (solver.history().measurements < 4) {
    const int before = solver.history().measurements;
    const double start = MPI_Wtime();
    const Result &result = solver.evaluate(system.charges, system.period);
    const double solved = MPI_Wtime();
    trigger.observe(system.charges, totals, &result.fields);
    checking += MPI_Wtime() - (solver.history().measurements > before ? start : solved);
    total += solved - start;
  }
  std::cout << checking / total << '\n';
} catch (const std::exception &failure) {
  std::cerr << failure.what() << '\n';
  return 1;
}
