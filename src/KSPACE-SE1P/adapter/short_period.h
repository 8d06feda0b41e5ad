// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHORT_PERIOD_H
#define SE1P_SHORT_PERIOD_H

#include "adapter/bond_spans.h"

namespace LAMMPS_NS {

/// LAMMPS takes the nearest image of an atom to be the bonded one. So special_bonds works only if
/// the pairs that it scales are less than half a period apart along the period.
///
/// Returns the largest such distance if it is not, and zero otherwise. Collective.
double overlong_special_pair(const std::vector<BondSpan> &bonds, const class Force &force,
                             double period, MPI_Comm world);

}    // namespace LAMMPS_NS

#endif
