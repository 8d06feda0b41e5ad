// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/tip4p_water.h"

#include "core/math/text.h"
#include "host/nearest_image.h"

#include "angle.h"
#include "atom.h"
#include "bond.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "pair.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

void Tip4pWater::init(const std::string &subject)
{
  const auto extract = [&](const char *name) {
    int dimension = 0;
    void *value = force->pair->extract(name, dimension);
    if (!value)
      error->all(
          FLERR,
          text(subject, " cannot get ", name, " from the pair style: use a tip4p/long pair style"));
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
               text(subject,
                    " needs the geometry of water: set a bond style and an angle style, with "
                    "coefficients for bond type ",
                    bond_type, " and angle type ", angle_type));
  alpha = distance /
      (bond->equilibrium_distance(bond_type) *
       std::cos(0.5 * angle->equilibrium_angle(angle_type)));
  span = 2.0 * distance + bond->equilibrium_distance(bond_type);
  if (!std::isfinite(alpha))
    error->all(FLERR, subject + " needs an O-H bond length above zero: set it with bond_coeff");
}

int Tip4pWater::find(int oxygen, int which) const
{
  const tagint tag = atom->tag[oxygen] + 1 + which;
  return NearestImage(*atom, *domain).of(oxygen, tag <= atom->map_tag_max ? atom->map(tag) : -1);
}

bool Tip4pWater::has_hydrogens(const Molecule &molecule) const
{
  const auto &found = molecule.hydrogens;
  return std::all_of(found.begin(), found.end(),
                     [this](int i) { return i >= 0 && atom->type[i] == type_hydrogen; });
}

void Tip4pWater::check(const Molecule &molecule) const
{
  const auto &[oxygen, found] = molecule;
  for (const int which : {0, 1}) {
    const tagint tag = atom->tag[oxygen] + 1 + which;
    if (found[which] < 0)
      error->one(FLERR,
                 text("TIP4P hydrogen ", tag,
                      " is missing: the hydrogens must have the two IDs "
                      "after their oxygen's, and be within the communication cutoff"));
    if (atom->type[found[which]] != type_hydrogen)
      error->one(FLERR,
                 text("TIP4P hydrogen ", tag,
                      " has the wrong atom type: the hydrogens must have the two IDs after their "
                      "oxygen's"));
  }
}

bool Tip4pWater::is_whole(const Molecule &molecule) const
{
  const auto &[oxygen, found] = molecule;
  const double *x = atom->x[oxygen];
  return std::all_of(found.begin(), found.end(), [&](int i) {
    if (i < 0) return false;
    const double *y = atom->x[i];
    return !domain->minimum_image_check(y[0] - x[0], y[1] - x[1], y[2] - x[2]);
  });
}
