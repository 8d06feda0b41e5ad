// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/stock_creators.h"

#include "host/arguments.h"
#include "host/override.h"

#include "compute.h"
#include "error.h"
#include "fix.h"
#include "modify.h"

#if __has_include("creator_registry.h")
#include "creator_registry.h"
#endif

#include <algorithm>
#include <tuple>
#include <type_traits>

namespace LAMMPS_NS {
namespace {

template <class Style> using Creator = Style *(*)(LAMMPS *, int, char **);

template <class List, class = void> constexpr bool has_style_maps = false;
template <class List>
constexpr bool
    has_style_maps<List, std::void_t<decltype(&List::compute_map), decltype(&List::fix_map)>> =
        true;

template <class List, class = void> constexpr bool has_style_registries = false;
template <class List>
constexpr bool has_style_registries<
    List,
    std::void_t<decltype(List::compute_styles().find("")), decltype(List::fix_styles().find(""))>> =
    true;

/// The stock creator of a redirected style is kept under its name with this in front. No command
/// can name that.
const std::string kept = "STOCK ";

template <class List>
void redirect([[maybe_unused]] List &list, [[maybe_unused]] const std::string &style,
              [[maybe_unused]] Creator<Fix> create)
{
  if constexpr (has_style_maps<List>) {
    const auto found = list.fix_map->find(style);
    if (found == list.fix_map->end()) return;
    list.fix_map->emplace(kept + style, found->second);
    found->second = create;
  }
}

template <class Style, class List>
Creator<Style> creator_of([[maybe_unused]] List &list, [[maybe_unused]] const std::string &style)
{
  if constexpr (has_style_registries<List> && std::is_same_v<Style, Fix>) {
    return List::fix_styles().find(style);
  } else if constexpr (has_style_registries<List>) {
    return List::compute_styles().find(style);
  } else if constexpr (has_style_maps<List>) {
    const auto *map = std::get < std::is_same_v<Style, Fix>
        ? 1
        : 0 > (std::tuple(list.compute_map, list.fix_map));
    for (const std::string &name : {kept + style, style})
      if (const auto found = map->find(name); found != map->end()) return found->second;
  }
  return nullptr;
}

template <class Style>
std::unique_ptr<Style> new_stock(LAMMPS *lmp, const std::string &category, const std::string &style,
                                 std::vector<std::string> words)
{
  const Creator<Style> create = creator_of<Style>(*lmp->modify, style);
  if (!create)
    lmp->error->all(
        FLERR,
        can_make_stock_styles() ? utils::check_packages_for_style(category, style, lmp)
                                : "The " + category + " " + style +
                "/simd does not work with this version of LAMMPS: put suffix off before it");
  words[2] = style;
  std::vector<char *> arguments = arguments_of(words);
  return std::unique_ptr<Style>(create(lmp, static_cast<int>(arguments.size()), arguments.data()));
}

}    // namespace

bool can_make_stock_styles() { return has_style_registries<Modify> || has_style_maps<Modify>; }

void redirect_fix(LAMMPS &lammps, const std::string &style, Creator<Fix> create)
{
  redirect(*lammps.modify, style, create);
}

std::unique_ptr<Compute> new_stock_compute(LAMMPS *lmp, const std::string &style,
                                           std::vector<std::string> words)
{
  return new_stock<Compute>(lmp, "compute", style, std::move(words));
}

std::unique_ptr<Fix> new_stock_fix(LAMMPS *lmp, const Fix *owner, const std::string &style,
                                   std::vector<std::string> words)
{
  // LAMMPS takes an empty place in its list for that of the fix that is being made.
  Fix **const first = lmp->modify->fix, **const end = first + lmp->modify->nfix;
  Fix **const place = std::find(first, end, owner), *unlisted = nullptr;
  const Override<Fix *> empty(place == end ? unlisted : *place, nullptr);
  return new_stock<Fix>(lmp, "fix", style, std::move(words));
}

}    // namespace LAMMPS_NS
