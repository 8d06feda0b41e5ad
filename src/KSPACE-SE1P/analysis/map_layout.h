// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_LAYOUT_H
#define SE1P_MAP_LAYOUT_H

#include "analysis/map_frame.h"
#include "sites/solver_axes.h"

namespace LAMMPS_NS {

/// The axis of a tube, the normal of a slab, and else z.
int usual_map_axis(const SolverAxes &axes);

MapFrame frame_of(const class Domain &domain, const MapAxes &map_axes, double unit);

/// The points of a map over the box, or over the bounding box of `region` if that is not null.
/// They are `spacing` apart, or as nearly as fits if they span a whole period. In a tilted cell,
/// they follow its edges. Throws se1p::Error.
se1p::MapPoints lay_out_map(const class Domain &domain, const SolverAxes &axes,
                            const MapAxes &map_axes, class Region *region, double spacing);

}    // namespace LAMMPS_NS

#endif
