// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan/planned_styles.h"

#include "force.h"
#include "pair.h"

using namespace LAMMPS_NS;

PairEntry::PairEntry(const SubStyle &style) :
    shown(style.pair), stock(style), simd(dynamic_cast<PlannedPair *>(style.pair))
{
  if (simd) stock = simd->stock_style();
}

bool PairEntry::is_coulomb() const { return shown->ewaldflag || shown->pppmflag || shown->msmflag; }

std::vector<PairEntry> LAMMPS_NS::pair_entries(Force &force)
{
  std::vector<PairEntry> entries;
  if (force.pair)
    for (const SubStyle &style : sub_styles(force)) entries.emplace_back(style);
  return entries;
}
