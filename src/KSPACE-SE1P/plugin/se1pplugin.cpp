// SPDX-License-Identifier: GPL-2.0-or-later

// The entry point that LAMMPS calls when it loads the plugin.

#include "compute_se1p_atom.h"
#include "compute_se1p_table.h"
#include "ewald_1p.h"
#include "fix_se1p_map.h"
#include "fix_se1p_report.h"
#include "fix_se1p_shake.h"
#include "fix_shake_simd.h"
#include "pair_coul_long_exact.h"
#include "pair_simd_styles.h"
#include "plugin/host_check.h"
#include "se1p_electrode.h"
#include "se1p_tip4p.h"
#ifdef SE1P_KOKKOS
#include "kokkos/se1p_kokkos.h"
#endif

#include "force.h"
#include "modify.h"

#include <cstdio>

using namespace LAMMPS_NS;

namespace {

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

template <class Base, class Style> Base *create(LAMMPS *lammps) { return new Style(lammps); }

template <class Base, class Style> Base *create_with_arguments(LAMMPS *lammps, int narg, char **arg)
{
  return new Style(lammps, narg, arg);
}

#ifdef SE1P_STYLE_MAPS
/// Before 2025, LAMMPS ignores a style that another instance in the process has registered.
void add_to_instance(LAMMPS &host, const char *name, Force::KSpaceCreator creator)
{
  host.force->kspace_map->emplace(name, creator);
}
void add_to_instance(LAMMPS &host, const char *name, Force::PairCreator creator)
{
  host.force->pair_map->emplace(name, creator);
}
void add_to_instance(LAMMPS &host, const char *name, Modify::FixCreator creator)
{
  host.modify->fix_map->emplace(name, creator);
}
void add_to_instance(LAMMPS &host, const char *name, Modify::ComputeCreator creator)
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

}    // namespace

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
  add("kspace", "se1p", "Spectral Ewald for one periodic axis", &create<KSpace, SE1P>);
  add("kspace", "se1p/tip4p", "Spectral Ewald for one periodic axis, with TIP4P water",
      &create<KSpace, SE1PTIP4P>);
  add("kspace", "se1p/electrode", "Spectral Ewald for one periodic axis, with electrodes",
      &create<KSpace, SE1PElectrode>);
  add("kspace", "ewald/1p", "direct Ewald sum for one periodic axis", &create<KSpace, Ewald1P>);
  add("pair", "coul/long/exact", "coul/long with erfc good to rounding",
      &create<Pair, PairCoulLongExact>);
  // The list with which these styles register in the tree of LAMMPS.
#define PAIR_CLASS
#define PairStyle(key, Class)                                                                      \
  add("pair", #key, "the stock style with vector kernels", &create<Pair, Class>)
#include "pair_simd_styles.h"
#undef PairStyle
#undef PAIR_CLASS
  add("fix", "shake/simd", "the stock fix with vector kernels",
      &create_with_arguments<Fix, FixShakeSimd>);
  add("fix", "SE1P/SHAKE", "internal: computes the forces of fix shake/simd",
      &create_with_arguments<Fix, FixSE1PShake>);
  add("fix", "SE1P/REPORT", "internal: reports the error after a run",
      &create_with_arguments<Fix, FixSE1PReport>);
  add("fix", "se1p/map", "the time-averaged potential on a grid",
      &create_with_arguments<Fix, FixSE1PMap>);
  add("compute", "se1p/atom", "the potential and the field at atoms",
      &create_with_arguments<Compute, ComputeSE1PAtom>);
  add("compute", "SE1P/TABLE", "internal: shows a table of fix se1p/map",
      &create_with_arguments<Compute, ComputeSE1PTable>);
#ifdef SE1P_KOKKOS
  for (const char *name : {"se1p/kk", "se1p/kk/device", "se1p/kk/host"})
    add("kspace", name, "Spectral Ewald for one periodic axis, with Kokkos",
        &create<KSpace, SE1PKokkos>);
#endif
}
