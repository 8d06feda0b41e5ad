// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_PAIRS_H
#define SE1P_BONDED_PAIRS_H

#include "core/pairs/interaction.h"
#include "core/pairs/pair_sites.h"

namespace se1p {

/// Sums some bonds of the sites, in double precision and with the exact erfc.
PairTotals sum_bonded_pairs(const Interaction &interaction, const PairSites &sites,
                            const std::vector<PairSites::Bond> &bonds, const PairArrays &arrays);

}    // namespace se1p

#endif
