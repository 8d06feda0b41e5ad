// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_INTERPOLATION_H
#define SE1P_MAP_INTERPOLATION_H

#include "core/analysis/map_points.h"
#include "core/mesh/mesh_plan.h"

namespace se1p {

/// Adds to `values` the potential whose convolved modes are in the plan's spectrum, plus `offset`,
/// times `weight`. This is what gathering gives, but a lattice lets it go one axis at a time. The
/// grid holds the points. Collective.
void interpolate_map(const Communicator &comm, const MeshPlan &plan, const MapPoints &points,
                     double offset, double weight, int threads, MapValues &values);

}    // namespace se1p

#endif
