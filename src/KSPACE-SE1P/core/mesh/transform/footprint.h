// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FOOTPRINT_H
#define SE1P_FOOTPRINT_H

#include "core/mesh/gridding/brick.h"

#include <algorithm>

namespace se1p {

/// The columns of the grid that a brick covers. Along a periodic axis it may wrap around, and then
/// has them in another order than the grid. Where it overlaps itself, the first copy counts.
class Footprint {
 public:
  /// The same along x or y.
  struct Side {
    int start, size, points;

    /// The points that it covers at the beginning of the grid, after wrapping around.
    int wrapped() const { return std::max(start + size - points, 0); }
    /// The number of covered points below one of the grid.
    int before(int point) const
    {
      return std::min(point, wrapped()) + std::clamp(point - start, 0, size - wrapped());
    }
    /// Where a point of the grid is in the brick; `size` or more if it is not covered.
    int place(int point) const { return point - start + (point < start ? points : 0); }
    /// Where the n-th of the covered points is in the brick.
    int place_of_nth(int n) const { return n - wrapped() + (n < wrapped() ? size : 0); }
  };

  Footprint(const Brick &brick, const std::array<int, 3> &points) :
      x{side(brick, points, 0)}, y{side(brick, points, 1)},
      in_order_(x.wrapped() + y.wrapped() == 0 && y.size == brick.size[1])
  {
  }

  std::size_t columns() const { return static_cast<std::size_t>(x.size) * y.size; }
  /// Whether the brick's memory begins with these columns, in the grid's order.
  bool in_order() const { return in_order_; }
  /// The number of them that come before this column of the grid.
  std::size_t before(std::size_t column) const
  {
    const auto row = static_cast<int>(column / y.points);
    const bool covered = row < x.points && x.place(row) < x.size;
    return static_cast<std::size_t>(x.before(row)) * y.size +
        (covered ? y.before(static_cast<int>(column % y.points)) : 0);
  }

  Side x, y;

 private:
  static Side side(const Brick &brick, const std::array<int, 3> &points, int axis)
  {
    return {Lattice::wrap(brick.start[axis], points[axis]),
            std::min(brick.size[axis], points[axis]), points[axis]};
  }

  bool in_order_;
};

}    // namespace se1p

#endif
