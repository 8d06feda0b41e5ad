// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GRID_H
#define SE1P_GRID_H

#include "core/grid/parameters.h"
#include "core/search/bounds.h"

#include <string>

namespace se1p {

/// Where the grid lies. A charge at x uses the points from floor((x - origin) / spacing) onward.
/// Along an open z, the second half of the points is padding.
struct Grid {
  Vec3 origin{};
  std::array<int, 3> points{};

  std::size_t columns() const { return static_cast<std::size_t>(points[0]) * points[1]; }
  double size() const { return static_cast<double>(columns()) * points[2]; }
  int modes() const { return points[2] / 2 + 1; }
  bool operator==(const Grid &other) const
  {
    return origin == other.origin && points == other.points;
  }
};

/// The cells along an open axis in which a charge may lie.
int held_cells(const Grid &grid, const Parameters &parameters, int axis);

/// The position along an axis, in grid spacings.
inline double grid_coordinate(double x, double origin, double per_spacing)
{
  return (x - origin) * per_spacing;
}

/// The points that a grid needs along each axis, as doubles since they may be beyond any limit.
Vec3 points_of(const Parameters &parameters, const Bounds &bounds);

/// Keeps twice a side, and the sums of sides, within an int.
constexpr double longest_side = 1 << 28;

/// Whether a grid of these sides, and its widest plane, are within the limit.
bool within_limit(const Vec3 &points, double max_points);

/// The widths of the bounds along so many open axes, such as "12 x 30.5".
std::string open_span(const Bounds &bounds, int open_axes);

/// The points as integers. Throws if they are over the limit, and adds `remark` to the message.
std::array<int, 3> checked_points(const Vec3 &points, double max_points,
                                  const std::string &remark = "");

/// A grid centred on the bounds. Throws if it is over the limit.
Grid fit_grid(const Parameters &parameters, const Bounds &bounds, double max_points);

bool grid_holds(const Grid &grid, const Parameters &parameters, const Bounds &bounds);

/// Where in x and y the grid has room for charges, less a hair for rounding.
Bounds held_bounds(const Grid &grid, const Parameters &parameters);

/// A grid on the same lattice, and so with the same aliasing, that holds `bounds` with some room
/// for the charges to move; none if it would be over the limit. With `keep_old`, it also holds all
/// that `grid` does, and gets room only where it grows.
std::optional<Grid> move_grid(const Grid &grid, const Parameters &parameters, const Bounds &bounds,
                              double max_points, bool keep_old = false);

}    // namespace se1p

#endif
