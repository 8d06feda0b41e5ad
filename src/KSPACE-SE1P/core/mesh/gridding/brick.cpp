// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/gridding/brick.h"

#include <algorithm>

namespace se1p {

Lattice::Lattice(const Parameters &parameters, const Grid &grid, double period) :
    origin_{grid.origin[0], grid.origin[1], 0.0}, per_spacing_{1.0 / parameters.spacing[0],
                                                               1.0 / parameters.spacing[1],
                                                               grid.points[2] / period},
    points_(grid.points), window_(parameters.window)
{
}

Brick Lattice::brick_around(const Bounds &bounds) const
{
  Brick brick;
  if (bounds.empty()) return brick;
  constexpr int room = 2;
  for (int axis = 0; axis < 3; ++axis) {
    std::int64_t first = cell(bounds.low[axis], axis) - room;
    std::int64_t last = cell(bounds.high[axis], axis) + room;
    if (axis < 2) {
      first = std::max<std::int64_t>(first, 0);
      last = std::min<std::int64_t>(last, points_[axis] - window_.support);
    } else if (last - first + 1 >= points_[2]) {
      first = 0;
      last = points_[2] - 1;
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
    if (axis == 2 && cells == points_[2]) continue;
    if (cell(bounds.low[axis], axis) < brick.start[axis] ||
        cell(bounds.high[axis], axis) >= brick.start[axis] + cells)
      return false;
  }
  return brick.values() <= 2 * brick_around(bounds).values();
}

}    // namespace se1p
