// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ERROR_MODEL_H
#define SE1P_ERROR_MODEL_H

#include "core/grid/window.h"
#include "core/tuning/neighbor_sample.h"

namespace se1p {

/// The rms force error that the grid and the window give uncorrelated charges: the aliased and the
/// unresolved wavenumbers, and the force of each charge on itself. The error of the sheets is
/// added.
double expected_mesh_error(double xi, const WindowShape &window, const Vec3 &spacing, double period,
                           const DensityMoments &moments);

/// The same for sheets that lie parallel to the grid, at their worst offsets from it and from each
/// other. All their charges then have the same error, which is far above that of uncorrelated ones.
double sheet_mesh_error(double xi, const WindowShape &window, const Vec3 &spacing,
                        const DensityMoments &moments);

/// What Parameters::tight_planes adds to that, for sheets at opposite faces of the grid.
double tight_plane_error(const WindowShape &window, const DensityMoments &moments);

}    // namespace se1p

#endif
