// SPDX-License-Identifier: GPL-2.0-or-later

// Estimates of rms force errors, from how densely the charges lie.

#ifndef SE1P_ERROR_MODEL_H
#define SE1P_ERROR_MODEL_H

#include "core/green/splitting.h"
#include "core/grid/window.h"
#include "core/types.h"

namespace se1p {

/// How crowded the charges are where they are. All are means over the charges i.
struct DensityMoments {
  double near = 0.0;            ///< q_i^2 times the density of q^2 well inside the cutoff
  double shell = 0.0;           ///< q_i^2 times the density of q^2 around the cutoff
  double fourth_power = 0.0;    ///< q_i^4
  double lone_pair = 0.0;       ///< the weight that one pair of the largest charges has in the mean
  /// q_i^2 times the squared charge for each area, of the sheet of like charges that i lies in.
  double sheet = 0.0;
  /// q_i^2 times the q^2 that a lattice puts at one distance from i.
  double lattice = 0.0;
};

/// The prolate split drops forces that fall only as 1 / r^3. Their rms sum is at most this many
/// times that of those within twice the cutoff.
constexpr double far_tail_factor = 1.2;

/// The rms force that a cutoff drops if each sheet faces a like one at the worst distance, which is
/// the cutoff.
double sheet_cutoff_error(const DensityMoments &moments, const Splitting &splitting, double cutoff);

/// The rms force of the pairs that a cutoff drops, for uncorrelated charges of these moments, with
/// one pair just beyond it. In a lattice, a whole shell of neighbours may be just beyond it. The
/// error of the sheets is added.
double expected_cutoff_error(const DensityMoments &moments, const Splitting &splitting,
                             double cutoff);

/// The rms force of the Fourier part: all of it, and that among uncorrelated charges.
double typical_force(const DensityMoments &moments, double xi);
double uncorrelated_force(const DensityMoments &moments, double xi);

/// The rms force error that the grid and the window give uncorrelated charges: the aliased and the
/// unresolved wavenumbers, and the force of each charge on itself. The error of the sheets is
/// added.
double expected_mesh_error(const Splitting &splitting, const WindowShape &window,
                           const Vec3 &spacing, const UnitCell &cell,
                           const DensityMoments &moments);

/// The same for sheets that lie parallel to the grid, at their worst offsets from it and from each
/// other. All their charges then have the same error, which is far above that of uncorrelated ones.
double sheet_mesh_error(const Splitting &splitting, const WindowShape &window, const Vec3 &spacing,
                        const DensityMoments &moments);

/// What Padding::tight adds to that, for sheets at opposite faces of the grid.
double tight_plane_error(const WindowShape &window, const DensityMoments &moments);

}    // namespace se1p

#endif
