// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/fix_list.h"

#include "fix.h"
#include "modify.h"

#include <algorithm>
#include <type_traits>
#include <utility>

namespace LAMMPS_NS {
namespace {

template <class List, class = void> constexpr bool has_mask_functions = false;
template <class List>
constexpr bool has_mask_functions<List, std::void_t<decltype(&List::set_fix_mask)>> = true;

template <class List, class = void> constexpr bool has_mask_array = false;
template <class List>
constexpr bool has_mask_array<List, std::void_t<decltype(&List::fmask)>> = true;

template <class List> void write_mask(List &list, Fix &fix, [[maybe_unused]] int mask)
{
  if constexpr (has_mask_functions<List>) {
    list.clear_fix_mask(&fix, list.get_fix_mask(&fix));
    list.set_fix_mask(&fix, mask);
  } else if constexpr (has_mask_array<List>) {
    const std::vector<Fix *> &fixes = list.get_fix_list();
    list.fmask[std::find(fixes.begin(), fixes.end(), &fix) - fixes.begin()] = mask;
  }
}

}    // namespace

bool set_stages(Modify &modify, Fix &fix, int mask)
{
  write_mask(modify, fix, mask);
  return modify.get_fix_mask(&fix) == mask;
}

void rename_fix(Fix &fix, const std::string &id, const std::string &style)
{
  delete[] std::exchange(fix.id, utils::strdup(id));
  delete[] std::exchange(fix.style, utils::strdup(style));
  fix.igroup = 0;
  fix.groupbit = 1;
}

bool allows_self_replacement() { return has_mask_array<Modify> && !has_mask_functions<Modify>; }

}    // namespace LAMMPS_NS
