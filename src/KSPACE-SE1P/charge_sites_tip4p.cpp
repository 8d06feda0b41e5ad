// SPDX-License-Identifier: GPL-2.0-or-later

#include "charge_sites_tip4p.h"

#include "atom.h"

using namespace LAMMPS_NS;

void ChargeSitesTIP4P::displace(const SolverAxes &axes)
{
  for (std::size_t site = 0; site < owners.size(); ++site) {
    const int oxygen = owners[site];
    if (atom->type[oxygen] != water.type_oxygen) continue;
    const Tip4pWater::Hydrogens hydrogens = water.hydrogens(oxygen);
    shares.push_back({site, oxygen, -water.alpha});
    for (const int i : hydrogens) shares.push_back({site, i, 0.5 * water.alpha});
    for (int axis = 0; axis < 3; ++axis)
      sites.position[site][axis] += water.offset(atom->x, oxygen, hydrogens, axes[axis]);
  }
}
