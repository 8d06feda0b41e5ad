// SPDX-License-Identifier: GPL-2.0-or-later

// The energy of an ion in an alternating chain, -ln 2, without LAMMPS.
#include <se1p/solver.h>

#include <cstdio>

int main()
{
  MPI_Init(nullptr, nullptr);
  se1p::Settings settings;
  settings.cutoff = 0.9;    // no pair is this close, so there is no real-space sum to add
  settings.tolerance = 1.0e-12;
  const se1p::Charges chain{{{0.0, 0.0, 0.0}, {0.0, 0.0, 1.0}}, {1.0, -1.0}};
  const double period = 2.0;

  se1p::Solver solver(MPI_COMM_SELF, settings);
  const se1p::Result &result = solver.evaluate(chain, period);
  std::printf("%.10f\n", 0.5 * result.fields[0].potential);
  MPI_Finalize();
}
