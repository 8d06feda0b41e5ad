// SPDX-License-Identifier: GPL-2.0-or-later

#include "charge_sites_tip4p.h"

#include "core/math/text.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "pair.h"

#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

void ChargeSitesTIP4P::init()
{
  const auto extract = [this](const char *name) {
    int dimension = 0;
    void *value = force->pair->extract(name, dimension);
    if (!value)
      error->all(FLERR,
                 text("Kspace style se1p/tip4p cannot get ", name,
                      " from the pair style: use a tip4p/long pair style"));
    return value;
  };
  const double distance = *static_cast<double *>(extract("qdist"));
  type_oxygen = *static_cast<int *>(extract("typeO"));
  type_hydrogen = *static_cast<int *>(extract("typeH"));
  const int bond_type = *static_cast<int *>(extract("typeB"));
  const int angle_type = *static_cast<int *>(extract("typeA"));

  Bond *bond = force->bond;
  Angle *angle = force->angle;
  const bool has_bond = bond && bond->setflag && bond_type >= 1 && bond_type <= atom->nbondtypes &&
      bond->setflag[bond_type];
  const bool has_angle = angle && angle->setflag && angle_type >= 1 &&
      angle_type <= atom->nangletypes && angle->setflag[angle_type];
  if (!has_bond || !has_angle)
    error->all(FLERR,
               text("Kspace style se1p/tip4p needs the geometry of water: set a bond style and "
                    "an angle style, with coefficients for bond type ",
                    bond_type, " and angle type ", angle_type));
  alpha = distance /
      (bond->equilibrium_distance(bond_type) *
       std::cos(0.5 * angle->equilibrium_angle(angle_type)));
  if (!std::isfinite(alpha))
    error->all(
        FLERR,
        "Kspace style se1p/tip4p needs an O-H bond length above zero: set it with bond_coeff");
}

int ChargeSitesTIP4P::hydrogen(int oxygen, int which) const
{
  const tagint tag = atom->tag[oxygen] + which;
  const int found = tag <= atom->map_tag_max ? atom->map(tag) : -1;
  if (found < 0)
    error->one(FLERR,
               text("TIP4P hydrogen ", tag,
                    " is missing: the hydrogens must have the two IDs "
                    "after their oxygen's, and be within the communication cutoff"));
  if (atom->type[found] != type_hydrogen)
    error->one(
        FLERR,
        text("TIP4P hydrogen ", tag,
             " has the wrong atom type: the hydrogens must have the two IDs after their oxygen's"));
  return domain->closest_image(oxygen, found);
}

void ChargeSitesTIP4P::displace(const SolverAxes &axes)
{
  double **x = atom->x;
  for (std::size_t site = 0; site < owners.size(); ++site) {
    const int oxygen = owners[site];
    if (atom->type[oxygen] != type_oxygen) continue;
    shares.push_back({site, oxygen, -alpha});
    for (const int which : {1, 2}) {
      const int i = hydrogen(oxygen, which);
      shares.push_back({site, i, 0.5 * alpha});
      for (int axis = 0; axis < 3; ++axis)
        sites.position[site][axis] += 0.5 * alpha * (x[i][axes[axis]] - x[oxygen][axes[axis]]);
    }
  }
}
