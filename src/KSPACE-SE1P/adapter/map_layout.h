// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_LAYOUT_H
#define SE1P_MAP_LAYOUT_H

#include "adapter/charge_sites.h"
#include "core/analysis/map_points.h"

namespace LAMMPS_NS {

/// The points of a map over the box, or over the bounding box of `region` if that is not null.
/// They are `spacing` apart, or as nearly as fits if they span the whole period. Throws
/// se1p::Error.
se1p::MapPoints lay_out_map(const class Domain &domain, const SolverAxes &axes,
                            class Region *region, double spacing);

}    // namespace LAMMPS_NS

#endif
