// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BOND_SPANS_H
#define SE1P_BOND_SPANS_H

#include "adapter/charge_sites.h"

namespace LAMMPS_NS {

/// A bond with the places of its two atoms, along the solver's axes.
struct BondSpan {
  int type;
  std::array<tagint, 2> tags;
  std::array<se1p::Vec3, 2> places;
};

/// This rank's share of all bonds; with newton off, each occurs twice. It needs no ghost atoms.
/// Collective.
std::vector<BondSpan> bond_spans(const class Atom &atom, const SolverAxes &axes, MPI_Comm world);

}    // namespace LAMMPS_NS

#endif
