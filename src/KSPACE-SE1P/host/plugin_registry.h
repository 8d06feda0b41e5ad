// SPDX-License-Identifier: GPL-2.0-or-later

// How a plugin adds its styles. Use this only after the check that the host fits.

#ifndef SE1P_PLUGIN_REGISTRY_H
#define SE1P_PLUGIN_REGISTRY_H

#include "force.h"
#include "lammps.h"
#include "modify.h"

#include <tuple>

namespace LAMMPS_NS {

/// The record that LAMMPS takes for each style. An installed LAMMPS has no header for it.
struct Registration {
  const char *lammps_version;
  const char *category;
  const char *name;
  const char *description;
  const char *author;
  void (*create)();    ///< a creator of the category's own type
  void *library;
};

using Register = void (*)(Registration *, void *lammps);

/// Before 2025, LAMMPS ignores a style that another instance in the process has registered. Since
/// it has replaced the maps by registries, all instances share those.
template <class Creator>
void add_to_instance([[maybe_unused]] LAMMPS &host, [[maybe_unused]] const char *name,
                     [[maybe_unused]] Creator creator)
{
#ifdef SE1P_STYLE_MAPS
  const std::tuple maps(host.force->kspace_map, host.force->pair_map, host.force->bond_map,
                        host.force->angle_map, host.force->dihedral_map, host.force->improper_map,
                        host.modify->fix_map, host.modify->compute_map);
  std::get<std::map<std::string, Creator> *>(maps)->emplace(name, creator);
#endif
}

}    // namespace LAMMPS_NS

#endif
