// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GROUPING_H
#define SE1P_GROUPING_H

#include "core/tuning/charge_map.h"
#include "core/tuning/cost_model.h"

namespace se1p {

/// A cell with less than this share of the charges of another is thin beside it.
constexpr double thin_share = 0.15;
/// A single grid wins unless it is dearer by this factor.
constexpr double single_grid_allowance = 1.15;

/// Which charges get a grid. Those in no body's bounds are strays.
struct Grouping {
  std::vector<ChargeBox> bodies;    ///< at least one; the largest is first
  /// Where the charges are densest. The first part also counts all the charges that are in none.
  std::vector<ChargeBox> dense_parts;
  std::vector<ChargeBox> strays{};
};

/// The cheapest grouping that a local search finds. A pure function.
Grouping group_charges(const ChargeMap &map, const CostModel &model);

/// That for one period, and group_along_axes for any other cell. Collective.
Grouping group_charges(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                       const CostModel &model);

}    // namespace se1p

#endif
