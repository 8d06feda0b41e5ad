// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BRICK_H
#define SE1P_BRICK_H

#include "core/grid/grid.h"

namespace se1p {

/// The part of the grid that one rank's charges touch. Along a periodic axis it is not wrapped: it
/// may start anywhere and overlap itself by the window's width. z runs fastest in memory.
struct Brick {
  std::array<std::int64_t, 3> start{};
  std::array<int, 3> size{};
  /// A window is read in whole vectors, which may reach this far past the last cache line of a
  /// column.
  int overhang = 7;

  /// Values from one column to the next. An odd number of cache lines keeps the columns out of each
  /// other's cache sets.
  std::size_t pitch() const { return round_up<std::size_t>(size[2] + overhang, 8) | 8U; }
  std::size_t offset(std::size_t x, std::size_t y, std::size_t z) const
  {
    return (x * size[1] + y) * pitch() + z;
  }
  std::size_t columns() const { return static_cast<std::size_t>(size[0]) * size[1]; }
  std::size_t values() const { return columns() * pitch(); }
};

/// Where a charge is: the first point of its window, as an index into some values, and
/// where in its cell it lies along each axis, from -1 to 1.
struct Site {
  Vec3 variable;
  std::size_t offset;
};

/// Turns upright positions into grid coordinates.
class Lattice {
 public:
  Lattice(const Parameters &parameters, const Grid &grid, const UnitCell &cell);

  const Vec3 &origin() const { return origin_; }
  const Vec3 &per_spacing() const { return per_spacing_; }
  /// Zero for an open axis.
  int period_points(int axis) const { return axis < open_axes_ ? 0 : points_[axis]; }

  /// A brick for charges within `bounds`, with room for them to move.
  Brick brick_around(const Bounds &bounds) const;

  /// Whether `brick` holds charges within `bounds` and is not much too large for them.
  bool suits(const Brick &brick, const Bounds &bounds) const;

  /// Along one axis, `first` gets the window's first point in the brick. Returns how far into its
  /// cell the charge lies, from 0 to 1.
  double place(double x, int axis, const Brick &brick, std::size_t &first) const
  {
    const double coordinate = grid_coordinate(x, origin_[axis], per_spacing_[axis]);
    // Along an open axis the coordinate is never negative.
    const bool open = axis < open_axes_;
    const std::int64_t whole = open ? static_cast<std::int64_t>(coordinate) : floor(coordinate);
    std::int64_t cell = whole - brick.start[axis];
    if (!open && (cell < 0 || cell >= points_[axis])) cell = wrap(cell, points_[axis]);
    first = cell;
    return coordinate - static_cast<double>(whole);
  }

  static int wrap(std::int64_t index, int size)
  {
    return static_cast<int>((index % size + size) % size);
  }

 private:
  /// std::floor is a library call on processors without SSE4.
  static std::int64_t floor(double x)
  {
    const auto whole = static_cast<std::int64_t>(x);
    return whole - (x < static_cast<double>(whole) ? 1 : 0);
  }
  int overhang(int height) const;
  std::int64_t cell(double x, int axis) const
  {
    return floor(grid_coordinate(x, origin_[axis], per_spacing_[axis]));
  }

  Vec3 origin_, per_spacing_{};
  int open_axes_;
  std::array<int, 3> points_;    ///< less the padding of an open z
  WindowShape window_;
  double room_;    ///< around the charges of a new brick: about as far as they go between two lists
};

}    // namespace se1p

#endif
