// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_PAIRS_H
#define SE1P_BONDED_PAIRS_H

#include "core/pairs/interaction.h"
#include "core/pairs/pair_arrays.h"
#include "core/pairs/pair_sites.h"

namespace se1p {

/// Sums some bonds of the sites, in double precision and with the exact erfc.
PairTotals sum_bonded_pairs(const Interaction &interaction, const PairSites &sites,
                            const std::vector<PairSites::Bond> &bonds, const PairArrays &arrays);

/// The Coulomb terms of one pair whose whole interaction is scaled by `factor`, for unit charges
/// and a Coulomb constant of one.
PairTerms exact_coulomb(double xi, double r2, double factor);

}    // namespace se1p

#endif
