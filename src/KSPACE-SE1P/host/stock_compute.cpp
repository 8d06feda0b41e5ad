// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_compute.h"

#include "host/arguments.h"

#include "compute.h"
#include "error.h"
#include "modify.h"

#if __has_include("creator_registry.h")
#include "creator_registry.h"
#endif

#include <type_traits>

namespace LAMMPS_NS {
namespace {

using ComputeCreator = Compute *(*)(LAMMPS *, int, char **);

template <class List, class = void> constexpr bool has_compute_map = false;
template <class List>
constexpr bool has_compute_map<List, std::void_t<decltype(&List::compute_map)>> = true;

template <class List, class = void> constexpr bool has_compute_registry = false;
template <class List>
constexpr bool has_compute_registry<List, std::void_t<decltype(List::compute_styles().find(""))>> =
    true;

template <class List>
ComputeCreator creator_of([[maybe_unused]] List &list, [[maybe_unused]] const std::string &style)
{
  if constexpr (has_compute_registry<List>) {
    return List::compute_styles().find(style);
  } else if constexpr (has_compute_map<List>) {
    const auto found = list.compute_map->find(style);
    if (found != list.compute_map->end()) return found->second;
  }
  return nullptr;
}

}    // namespace

bool can_make_computes() { return has_compute_registry<Modify> || has_compute_map<Modify>; }

std::unique_ptr<Compute> new_stock_compute(LAMMPS *lmp, const std::string &style,
                                           std::vector<std::string> words)
{
  const ComputeCreator create = creator_of(*lmp->modify, style);
  if (!create)
    lmp->error->all(FLERR,
                    can_make_computes() ? utils::check_packages_for_style("compute", style, lmp)
                                        : "Compute " + style +
                            "/simd does not work with this version of LAMMPS: "
                            "put suffix off before it");
  words[2] = style;
  std::vector<char *> arguments = arguments_of(words);
  return std::unique_ptr<Compute>(
      create(lmp, static_cast<int>(arguments.size()), arguments.data()));
}

}    // namespace LAMMPS_NS
