// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GLOBAL_TOTALS_H
#define SE1P_GLOBAL_TOTALS_H

#include "core/parallel/communicator.h"
#include "core/search/cell_geometry.h"

#include <functional>

namespace se1p {

/// The totals over all ranks that are taken afresh for every evaluation.
struct GlobalTotals {
  UnitCell cell;
  double count = 0.0;    ///< of non-zero charges
  double net_charge = 0.0;
  double square_sum = 0.0;
  Bounds bounds;           ///< upright, as Shear defines it
  Bounds local_bounds;     ///< of this rank's charges
  bool settled = false;    ///< whether all ranks have said that they are Ready

  double mean_square() const { return count > 0.0 ? square_sum / count : 0.0; }
};

/// Whether a rank's plans still suit its local bounds. The answer is reduced with the totals.
using Ready = std::function<bool(const Bounds &)>;

/// Collective, with one reduction. Throws if the cell, a position or a charge is unusable.
GlobalTotals global_totals(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                           int threads, const Ready &ready = nullptr);

}    // namespace se1p

#endif
