// SPDX-License-Identifier: GPL-2.0-or-later

#include "kokkos/se1p_kokkos.h"

#include "kokkos/kokkos_gridder.h"

#if __has_include("atom_masks.h")
#include "atom_masks.h"
#define SE1P_HAS_ATOM_MASKS
#endif

using namespace LAMMPS_NS;

SE1PKokkos::SE1PKokkos(LAMMPS *lmp) : SE1P(lmp)
{
  // Atoms are read, and forces added, on the host; the back end makes its own copies.
  execution_space = Host;
#ifdef SE1P_HAS_ATOM_MASKS    // an installed LAMMPS lacks the header, and then all data are synced
  datamask_read = X_MASK | F_MASK | Q_MASK | TAG_MASK | MASK_MASK;
  datamask_modify = F_MASK;
#endif
}

void SE1PKokkos::configure(se1p::Settings &wanted) const
{
  SE1P::configure(wanted);
  wanted.gridder = se1p::make_kokkos_gridder;
}
