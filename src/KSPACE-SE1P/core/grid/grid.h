// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GRID_H
#define SE1P_GRID_H

#include "core/grid/parameters.h"
#include "core/parallel/global_totals.h"

namespace se1p {

/// Where the grid lies. A charge at x uses the points from floor((x - origin) / spacing) onward.
struct Grid {
  std::array<double, 2> origin{};
  std::array<int, 3> points{};

  std::size_t columns() const { return static_cast<std::size_t>(points[0]) * points[1]; }
  bool operator==(const Grid &other) const
  {
    return origin == other.origin && points == other.points;
  }
};

/// The position across the period, in grid spacings.
inline double grid_coordinate(double x, double origin, double per_spacing)
{
  return (x - origin) * per_spacing;
}

/// The points that a grid needs along each axis, as doubles since they may be beyond any limit.
Vec3 points_of(const Parameters &parameters, const Bounds &bounds);

/// Whether a grid of these sides, and its widest plane, are within the limit.
bool within_limit(const Vec3 &points, double max_points);

/// A grid centred on the bounds. Throws if it is over the limit.
Grid fit_grid(const Parameters &parameters, const Bounds &bounds, double period, double max_points);

bool grid_holds(const Grid &grid, const Parameters &parameters, const Bounds &bounds);

/// Where the grid has room for charges, less a hair for rounding.
Bounds held_bounds(const Grid &grid, const Parameters &parameters);

/// A grid on the same lattice, and so with the same aliasing, that holds `bounds` with some room
/// for the charges to move; none if it would be over the limit.
std::optional<Grid> move_grid(const Grid &grid, const Parameters &parameters, const Bounds &bounds,
                              double max_points);

/// The same, but it also holds all that `grid` does, and gets room only where it grows.
std::optional<Grid> extend_grid(const Grid &grid, const Parameters &parameters,
                                const Bounds &bounds, double max_points);

/// How the Green's function of one mode is kept from the periodic images of its plane.
enum class KernelForm {
  plain,        ///< 1 / (kappa^2 + k^2): it has decayed across the padding
  truncated,    ///< cut off in real space at half the plane, which is twice the grid
  disc          ///< the paper's zero mode: cut off at the grid's diagonal
};

struct Plane {
  std::array<int, 2> sides{};
  KernelForm form = KernelForm::plain;
  bool single_precision = false;
};

/// The distance across the period at which the kernel of wavenumber k has fallen by exp(-decay).
double decay_distance(double k, double xi, double decay);

Plane plane_of_mode(int mode, const Parameters &parameters, const Grid &grid, double period);

/// Nanoseconds there and back, by the model of transform_cost: for a column of the grid along z,
/// for a row and a column of a plane, and for the convolution of a whole plane.
double axial_cost(const Parameters &parameters);
double row_cost(const Plane &plane);
double column_cost(const Plane &plane);
double plane_cost(const Plane &plane, const Grid &grid);

}    // namespace se1p

#endif
