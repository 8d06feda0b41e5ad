// SPDX-License-Identifier: GPL-2.0-or-later

// How a plugin adds its styles. Use this only after the check that the host fits.

#ifndef SE1P_PLUGIN_REGISTRY_H
#define SE1P_PLUGIN_REGISTRY_H

#include "force.h"
#include "lammps.h"
#include "modify.h"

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

#ifdef SE1P_STYLE_MAPS
/// Before 2025, LAMMPS ignores a style that another instance in the process has registered.
inline void add_to_instance(LAMMPS &host, const char *name, Force::KSpaceCreator creator)
{
  host.force->kspace_map->emplace(name, creator);
}
inline void add_to_instance(LAMMPS &host, const char *name, Force::PairCreator creator)
{
  host.force->pair_map->emplace(name, creator);
}
inline void add_to_instance(LAMMPS &host, const char *name, Modify::FixCreator creator)
{
  host.modify->fix_map->emplace(name, creator);
}
inline void add_to_instance(LAMMPS &host, const char *name, Modify::ComputeCreator creator)
{
  host.modify->compute_map->emplace(name, creator);
}
#else
/// All instances in the process share one registry.
template <class Creator>
void add_to_instance(LAMMPS & /*host*/, const char * /*name*/, Creator /*creator*/)
{
}
#endif

}    // namespace LAMMPS_NS

#endif
