// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHARGE_MAP_H
#define SE1P_CHARGE_MAP_H

#include "core/search/cell_list.h"
#include "core/tuning/cost_model.h"

namespace se1p {

/// All ranks' charges as seen along z: the occupied cells of a square lattice. It does not
/// depend on the ranks.
struct ChargeMap {
  static constexpr std::size_t most_cells = 16384;

  /// The `side` of the cells is doubled until there are not too many. Collective.
  ChargeMap(const Communicator &comm, const Charges &charges, double side);

  std::vector<Cell> cells;    ///< rising
  std::vector<ChargeBox> boxes;
};

}    // namespace se1p

#endif
