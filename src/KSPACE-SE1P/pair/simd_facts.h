// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMD_FACTS_H
#define SE1P_SIMD_FACTS_H

#include "pair/stock_tables.h"
#include "plan/facts.h"

namespace LAMMPS_NS {

/// Adds to a simd style's keywords what the plan needs to know of its stock style. `atoms` is their
/// number by type. It may initialize the stock style, without Coulomb tables or lists. Collective.
se1p::SimdFacts simd_facts(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style,
                           StockTables &tables, se1p::SimdFacts keywords,
                           const std::vector<double> &atoms);

}    // namespace LAMMPS_NS

#endif
