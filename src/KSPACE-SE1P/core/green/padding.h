// SPDX-License-Identifier: GPL-2.0-or-later

// The padding policy: how large a plane each mode is convolved on.

#ifndef SE1P_PADDING_H
#define SE1P_PADDING_H

#include "core/green/error_model.h"
#include "core/grid/grid.h"

namespace se1p {

/// How the Green's function of one mode is kept from the periodic images of its plane.
enum class KernelForm {
  plain,        ///< 1 / (kappa^2 + k^2): it has decayed across the padding, if any
  truncated,    ///< cut off in real space at half the plane, which is twice the grid
  disc          ///< the paper's zero mode: cut off at the grid's diagonal
};

struct Plane {
  std::array<int, 2> sides{};
  KernelForm form = KernelForm::plain;
  bool single_precision = false;
};

Plane plane_of_mode(int mode, const Parameters &parameters, const Grid &grid, const UnitCell &cell);

/// Whether the padding suits any grid. The paper's does not: it is chosen together with one grid in
/// double precision, which must hold all the charges and cannot follow them.
bool padding_is_adaptive(const Settings &settings);

/// For an rms force error of `target` from the planes' images. `screening` is as in
/// choose_parameters.
Padding choose_padding(const Settings &settings, const DensityMoments &moments,
                       const Splitting &splitting, const UnitCell &cell, double target,
                       double screening);

/// What a grid must add along one axis to the `width` of its charges, for the padding to suffice.
double padding_margin(const Parameters &parameters, int axis, double width, double period);

/// Throws if a plane would be over the limit, although the grid is not.
void check_planes(const Parameters &parameters, const Grid &grid, const UnitCell &cell,
                  double max_points);

}    // namespace se1p

#endif
