// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_ERROR_H
#define SE1P_MESH_ERROR_H

#include "core/layout/window.h"
#include "core/tuning/survey.h"

namespace se1p {

/// The rms force error that the grid and the window give uncorrelated charges: the aliased and the
/// unresolved wavenumbers, and the force of each charge on itself.
double expected_mesh_error(double xi, const WindowShape &window, const Vec3 &spacing, double period,
                           const Crowding &crowding);

}    // namespace se1p

#endif
