// SPDX-License-Identifier: GPL-2.0-or-later

#include "kokkos/se1p_kokkos.h"

#include "host/optional_members.h"
#include "kokkos/kokkos_gridder.h"

using namespace LAMMPS_NS;

SE1PKokkos::SE1PKokkos(LAMMPS *lmp) : SE1P(lmp)
{
  // Atoms are read, and forces added, on the host; the back end makes its own copies.
  execution_space = Host;
  limit_copied_data(*this);
}

void SE1PKokkos::configure(se1p::Settings &wanted)
{
  SE1P::configure(wanted);
  wanted.gridder = se1p::make_kokkos_gridder;
}
