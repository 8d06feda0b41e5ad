// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMD_FACTS_H
#define SE1P_SIMD_FACTS_H

#include "pair/pair_wrapper.h"
#include "pair/stock_style.h"
#include "plan/facts.h"

namespace LAMMPS_NS {

/// Adds to a simd style's keywords what the plan needs to know of its stock style. `atoms` is their
/// number by type. It may initialize the stock style, without tables or lists. Collective.
se1p::SimdFacts simd_facts(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style,
                           se1p::SimdFacts keywords, const std::vector<double> &atoms);

}    // namespace LAMMPS_NS

#endif
