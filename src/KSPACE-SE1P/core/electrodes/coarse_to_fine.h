// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COARSE_TO_FINE_H
#define SE1P_COARSE_TO_FINE_H

#include "core/search/cell_list.h"

namespace se1p {

/// Orders points so that those before any place in the order are spread evenly. They come in
/// levels, each of which fills the gaps that the earlier ones leave down to a smaller spacing.
class CoarseToFine {
 public:
  CoarseToFine(const std::vector<Vec3> &positions, const UnitCell &cell);

  /// The index of the point at a place in the order.
  std::uint32_t point(std::size_t place) const { return order_[place]; }

  /// The nearest `count` of the points before this place, or all of them, from near to far.
  std::vector<std::uint32_t> nearest_before(std::size_t place, std::size_t count) const;

 private:
  struct Level {
    std::size_t end;    ///< of its places
    double spacing;
    CellList points;    ///< with those of the earlier levels, by place
  };

  std::vector<std::uint32_t> order_;
  std::vector<Vec3> ordered_;
  std::vector<Level> levels_;
};

}    // namespace se1p

#endif
