// SPDX-License-Identifier: GPL-2.0-or-later

// Prints the family of the MPI that it was compiled for, and that of the one that it runs with.

#include "plugin/mpi_family.h"

#include <mpi.h>

#include <iostream>

int main()
{
  int started = 0;
  MPI_Initialized(&started);    // so that the library is linked
  std::cout << se1p::compiled_mpi_family() << '|' << se1p::running_mpi_family() << '\n';
}
