// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GROUPING_H
#define SE1P_GROUPING_H

#include "core/tuning/charge_map.h"
#include "core/tuning/cost_model.h"

namespace se1p {

/// Which charges get a grid. Those in no body's bounds are strays.
struct Grouping {
  std::vector<ChargeBox> bodies;    ///< at least one; the largest is first
  /// Where the charges are densest. The first part also counts all the charges that are in none.
  std::vector<ChargeBox> dense_parts;
  std::vector<ChargeBox> strays{};
};

/// The cheapest grouping that a local search finds. A single grid wins unless it is clearly dearer.
/// A pure function.
Grouping group_charges(const ChargeMap &map, const CostModel &model);

/// That for one period. Any other cell has a single body, for which this throws if its grid would
/// be large and nearly empty. Collective.
Grouping group_charges(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                       const CostModel &model);

}    // namespace se1p

#endif
