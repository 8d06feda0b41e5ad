// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/brick.h"

#include <algorithm>

namespace se1p {

Lattice::Lattice(const Parameters &parameters, const Grid &grid, const UnitCell &cell) :
    origin_(grid.origin), open_axes_(cell.open_axes()), points_(grid.points),
    window_(parameters.window), room_(0.6 / parameters.xi)
{
  for (int axis = 0; axis < 3; ++axis)
    if (cell.is_periodic(axis)) {
      per_spacing_[axis] = grid.points[axis] / cell.period(axis);
    } else {
      per_spacing_[axis] = 1.0 / parameters.spacing[axis];
      points_[axis] = held_cells(grid, parameters, axis) + window_.support - 1;
    }
}

Brick Lattice::brick_around(const Bounds &bounds) const
{
  Brick brick;
  if (bounds.empty()) return brick;
  for (int axis = 0; axis < 3; ++axis) {
    std::int64_t first = cell(bounds.low[axis] - room_, axis);
    std::int64_t last = cell(bounds.high[axis] + room_, axis);
    if (axis < open_axes_) {
      first = std::max<std::int64_t>(first, 0);
      last = std::min<std::int64_t>(last, points_[axis] - window_.support);
    } else if (last - first + 1 >= points_[axis]) {
      first = 0;
      last = points_[axis] - 1;
    }
    brick.start[axis] = first;
    brick.size[axis] = static_cast<int>(last - first) + window_.support;
  }
  brick.overhang = overhang(brick.size[2]);
  return brick;
}

int Lattice::overhang(int height) const
{
  // The vectors of a wide Kaiser window are aligned whenever they would reach over.
  if (!window_.narrow()) return window_.kind == WindowKind::kaiser ? 0 : Brick().overhang;
  const int last_cell = height - window_.support;
  return last_cell - last_cell % window_.layer_cells() + window_.row_values() - height;
}

bool Lattice::suits(const Brick &brick, const Bounds &bounds) const
{
  if (bounds.empty()) return true;
  for (int axis = 0; axis < 3; ++axis) {
    const int cells = brick.size[axis] - window_.support + 1;
    if (cells == period_points(axis)) continue;
    if (cell(bounds.low[axis], axis) < brick.start[axis] ||
        cell(bounds.high[axis], axis) >= brick.start[axis] + cells)
      return false;
  }
  return brick.values() <= 2 * brick_around(bounds).values();
}

}    // namespace se1p
