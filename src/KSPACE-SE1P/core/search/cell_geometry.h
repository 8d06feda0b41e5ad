// SPDX-License-Identifier: GPL-2.0-or-later

// Lengths, images and coordinates in a UnitCell.

#ifndef SE1P_CELL_GEOMETRY_H
#define SE1P_CELL_GEOMETRY_H

#include "core/search/bounds.h"

#include <cmath>

namespace se1p {

inline double edge_length(const UnitCell &cell, int axis)
{
  const Vec3 &edge = cell.edge(axis);
  return std::hypot(edge[0], edge[1], edge[2]);
}

/// The largest factor by which a periodic edge has grown; one if none has.
inline double stretch_from(const UnitCell &before, const UnitCell &cell)
{
  double stretch = 1.0;
  for (int axis = std::max(cell.open_axes(), before.open_axes()); axis < 3; ++axis)
    stretch = std::max(stretch, edge_length(cell, axis) / edge_length(before, axis));
  return stretch;
}

/// The length, area or volume of the cell; one if nothing repeats.
inline double cell_measure(const UnitCell &cell)
{
  double product = 1.0;
  for (int axis = cell.open_axes(); axis < 3; ++axis) product *= cell.period(axis);
  return product;
}

/// Both are zero if nothing repeats.
inline double shortest_period(const UnitCell &cell)
{
  double shortest = cell.period();
  for (int axis = cell.open_axes(); axis < 2; ++axis)
    shortest = std::min(shortest, cell.period(axis));
  return shortest;
}
inline double longest_period(const UnitCell &cell)
{
  return std::max({cell.period(0), cell.period(1), cell.period(2)});
}

/// The volume of one cell, which along the open axes spans the bounds and some `room` more.
inline double volume_around(const UnitCell &cell, const Bounds &bounds, double room)
{
  double volume = cell_measure(cell);
  for (int axis = 0; axis < cell.open_axes(); ++axis) volume *= bounds.width(axis) + room;
  return volume;
}

/// The shortest image of an offset, if that is within half a period along each axis.
inline Vec3 nearest_image(const UnitCell &cell, Vec3 offset)
{
  for (int axis = cell.open_axes(); axis < 3; ++axis) {
    const double periods = std::round(offset[axis] / cell.period(axis));
    for (int later = axis; later < 3; ++later) offset[later] -= periods * cell.edge(axis)[later];
  }
  return offset;
}

/// The shear that turns a cell into a rectangular box with the same periods. Grids and Bounds are
/// in these upright coordinates. It moves nothing along an open axis.
class Shear {
 public:
  explicit Shear(const UnitCell &cell) :
      xy_(slope(cell, 0, 1)), xz_(slope(cell, 0, 2)), yz_(slope(cell, 1, 2))
  {
  }

  Vec3 upright(const Vec3 &x) const
  {
    const double y = x[1] - xy_ * x[0];
    return {x[0], y, x[2] - xz_ * x[0] - yz_ * y};
  }
  /// A gradient or a wavevector, from upright coordinates to the true ones.
  Vec3 true_gradient(const Vec3 &g) const
  {
    const double y = g[1] - yz_ * g[2];
    return {g[0] - xy_ * y - xz_ * g[2], y, g[2]};
  }
  /// The most that an upright coordinate changes over a unit of distance.
  double stretch(int axis) const
  {
    Vec3 unit{};
    unit[axis] = 1.0;
    const Vec3 gradient = true_gradient(unit);
    return std::hypot(gradient[0], gradient[1], gradient[2]);
  }

 private:
  static double slope(const UnitCell &cell, int axis, int toward)
  {
    return cell.is_periodic(axis) ? cell.edge(axis)[toward] / cell.period(axis) : 0.0;
  }

  double xy_, xz_, yz_;
};

}    // namespace se1p

#endif
