// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/suffix_log.h"

#include "adapter/pair_simd.h"
#include "host/inner_pair_styles.h"

#include "comm.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "update.h"

#include <cstring>
#include <utility>

namespace LAMMPS_NS {

bool suffix_is_simd(const LAMMPS &lammps)
{
  const auto is_simd = [](const char *suffix) { return suffix && strcmp(suffix, "simd") == 0; };
  return lammps.suffix_enable && (is_simd(lammps.suffix) || is_simd(lammps.suffix2));
}

void StockStylesLine::init(LAMMPS *lmp, const Fix &owner)
{
  if (lmp->comm->me != 0 || lmp->update->whichflag == 0 || !lmp->force->pair ||
      std::exchange(written, true))
    return;
  const std::vector<Fix *> owners = lmp->modify->get_fix_by_style("^SE1P/");
  if (owners.empty() || owners[0] != &owner) return;
  bool wanted = suffix_is_simd(*lmp);
  std::string names;
  for (const SubStyle &style : sub_styles(*lmp->force))
    if (dynamic_cast<const PairSimd *>(style.pair))
      wanted = true;
    else
      names += (names.empty() ? "" : ", ") + style.name;
  if (wanted && !names.empty())
    utils::logmesg(lmp, "Pair styles that simd leaves as they are: " + names + "\n");
}

}    // namespace LAMMPS_NS
