// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_AXIS_GROUPING_H
#define SE1P_AXIS_GROUPING_H

// Groupings for the cells that have not exactly one period. They look at the charges along one open
// axis at a time. All are collective, and throw if a grid would be large and nearly empty.

#include "core/tuning/grouping.h"

namespace se1p {

/// The cheapest that is found: layers for a slab, and a body with strays for a droplet.
Grouping group_along_axes(const Communicator &comm, const Charges &charges,
                          const GlobalTotals &totals, const CostModel &model);

/// One body with all the charges.
Grouping single_body(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                     const CostModel &model);

}    // namespace se1p

#endif
