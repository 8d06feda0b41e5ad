// SPDX-License-Identifier: GPL-2.0-or-later

// The entry point that LAMMPS calls when it loads the plugin.

#include "host/plugin_registry.h"
#include "host/stock_creators.h"
#include "plugin/host_check.h"
#include "plugin/styles.h"

#include <cstdio>
#include <cstring>

using namespace LAMMPS_NS;

template <class Base, class Style, class... Arguments>
static Base *create(LAMMPS *lammps, Arguments... arguments)
{
  return new Style(lammps, arguments...);
}

extern "C" __attribute__((visibility("default"))) void
lammpsplugin_init(void *lammps, void *library, void *callback)
{
  const std::string mismatch =
      se1p::host_mismatch(se1p::expected_host(), se1p::actual_host(lammps, library));
  if (!mismatch.empty()) {
    std::fputs(mismatch.c_str(), stderr);    // no C++ call into this LAMMPS is safe
    return;
  }

  auto *host = static_cast<LAMMPS *>(lammps);
  const auto add = [&](const char *category, const char *name, const char *description,
                       auto *creator) {
    Registration record{host->version,
                        category,
                        name,
                        description,
                        "the SE1P developers",
                        reinterpret_cast<void (*)()>(creator),
                        library};
    reinterpret_cast<Register>(callback)(&record, lammps);
    add_to_instance(*host, name, creator);
  };
#define ADD_STYLE(category, key, creator) add(category, #key, category " style " #key, &(creator))
#define KSPACE_CLASS
#define PAIR_CLASS
#define BOND_CLASS
#define ANGLE_CLASS
#define DIHEDRAL_CLASS
#define IMPROPER_CLASS
#define FIX_CLASS
#define COMPUTE_CLASS
#define KSpaceStyle(key, Class) ADD_STYLE("kspace", key, (create<KSpace, Class>))
#define PairStyle(key, Class) ADD_STYLE("pair", key, (create<Pair, Class>))
#define BondStyle(key, Class) ADD_STYLE("bond", key, (create<Bond, Class>))
#define AngleStyle(key, Class) ADD_STYLE("angle", key, (create<Angle, Class>))
#define DihedralStyle(key, Class) ADD_STYLE("dihedral", key, (create<Dihedral, Class>))
#define ImproperStyle(key, Class) ADD_STYLE("improper", key, (create<Improper, Class>))
#define FixStyle(key, Class)                                                                       \
  if (can_make_stock_styles() || !std::strstr(#key, "electrode/"))                                 \
  ADD_STYLE("fix", key, (create<Fix, Class, int, char **>))
#define ComputeStyle(key, Class)                                                                   \
  if (can_make_stock_styles() || !std::strstr(#key, "/simd"))                                      \
  ADD_STYLE("compute", key, (create<Compute, Class, int, char **>))
#include "plugin/styles.h"

  // The fix may come before its kspace style.
  FixElectrodeSimd::take_stock_commands(*host);
}
