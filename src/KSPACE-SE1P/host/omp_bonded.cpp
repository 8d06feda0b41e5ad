// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/omp_bonded.h"

#include "core/math/text.h"
#include "host/restart_bytes.h"

#include "atom.h"
#include "bond.h"
#include "comm.h"
#include "compute.h"
#include "dihedral.h"
#include "error.h"
#include "force.h"
#include "modify.h"

#include <algorithm>
#include <cstring>
#include <typeinfo>

using namespace LAMMPS_NS;
using se1p::text;

static const char *const omp_cure = "put suffix off before the hybrid style and suffix on after it";

/// The omp form of a style, if that is in use. A hybrid knows it by the name that the user wrote.
template <class Style>
static const Style *omp_form(Force &force, Style *(Force::*match)(const std::string &),
                             const std::string &name)
{
  for (const char *suffix : {"/omp", ""})
    if (const Style *style = (force.*match)(name + suffix);
        style && std::strstr(typeid(*style).name(), "OMP"))
      return style;
  return nullptr;
}

template <class Style>
void OmpBonded::replace(Style *&current, int types, void (Force::*create)(const std::string &, int),
                        const std::string &category, const std::string &name)
{
  // If coefficients are missing, LAMMPS is about to say so.
  if (!current->allocated || std::count(current->setflag + 1, current->setflag + 1 + types, 0) > 0)
    return;
  const std::string coefficients = bytes_from(*current, &Style::write_restart);
  (force->*create)(name, 0);
  read_restart_bytes(*current, coefficients);
  if (comm->me == 0)
    utils::logmesg(lmp,
                   text(category, " style ", name, "/omp is replaced by ", name,
                        ", because it would lose its pair terms\n"));
}

void OmpBonded::init()
{
  kept.clear();
  if (const Bond *bond = omp_form(*force, &Force::bond_match, "quartic");
      bond && bond == force->bond) {
    replace(force->bond, atom->nbondtypes, &Force::create_bond, "Bond", "quartic");
  } else if (bond) {
    kept = "Bond style quartic/omp";
    if (comm->me == 0)
      error->warning(FLERR,
                     text(kept, " leaves terms out of the energy and the pressure: ", omp_cure));
  }

  const auto &computes = modify->get_compute_list();
  const bool per_atom = std::any_of(computes.begin(), computes.end(), [](const Compute *compute) {
    return compute->peatomflag || compute->pressatomflag;
  });
  for (const std::string name : {"charmm", "charmmfsw"}) {
    const Dihedral *dihedral = omp_form(*force, &Force::dihedral_match, name);
    if (!per_atom || !dihedral) continue;
    if (dihedral == force->dihedral)
      replace(force->dihedral, atom->ndihedraltypes, &Force::create_dihedral, "Dihedral", name);
    else
      kept = "Dihedral style " + name + "/omp";
  }
}

void OmpBonded::check_per_atom() const
{
  if (kept.empty()) return;
  error->all(FLERR,
             text(kept, " in a hybrid cannot give per-atom energies or stresses with pair style ",
                  force->pair_style, ": ", omp_cure));
}
