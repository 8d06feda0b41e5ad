// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/charge_sites_tip4p.h"

#include "atom.h"
#include "comm.h"

using namespace LAMMPS_NS;

void ChargeSitesTIP4P::displace(const SolverAxes &axes)
{
  share = 0.5 * water.alpha;
  for (std::size_t site = 0; site < owners.size(); ++site)
    if (atom->type[owners[site]] == water.type_oxygen) shared.push_back({site, {}});

  std::atomic<bool> broken{false};
  se1p::parallel_for(comm->nthreads, shared.size(), [&](std::size_t n) {
    auto &[site, hydrogens] = shared[n];
    const int oxygen = owners[site];
    hydrogens = water.nearest(oxygen);
    if (!water.are_hydrogens(hydrogens)) {
      broken = true;
      return;
    }
    for (int axis = 0; axis < 3; ++axis)
      sites.position[site][axis] += water.offset(atom->x, oxygen, hydrogens, axes[axis]);
  });
  // An error must not be raised in a thread.
  if (broken)
    for (const auto &[site, hydrogens] : shared) water.check(owners[site], hydrogens);
}
