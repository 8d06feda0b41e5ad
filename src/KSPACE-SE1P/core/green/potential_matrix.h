// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_POTENTIAL_MATRIX_H
#define SE1P_POTENTIAL_MATRIX_H

#include "core/parallel/communicator.h"
#include "core/settings.h"
#include "core/types.h"

namespace se1p {

/// Adds to rows[i][j] the long-range potential at position i of a unit charge at position j, in the
/// sense of Solver::fields_of. It is summed without a grid.
///
/// All ranks pass all the positions, which are finite, and each adds to its share of the entries.
/// Of the settings, the radius and the threads count.
void add_potential_matrix(const Communicator &comm, std::vector<Vec3> positions, double period,
                          double xi, const Settings &settings, double *const *rows);

}    // namespace se1p

#endif
