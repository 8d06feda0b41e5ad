// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/map_layout.h"

#include "core/math/text.h"

#include "domain.h"
#include "region.h"

#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

namespace {

/// A file of more than a gigabyte.
constexpr double most_map_points = 1.0e8;

/// Along the axes of the box.
se1p::Bounds bounds_to_map(const Domain &domain, int periodic, Region *region)
{
  se1p::Bounds box;
  for (int axis = 0; axis < 3; ++axis) {
    const bool tilted = domain.triclinic && axis != periodic;
    box.low[axis] = tilted ? domain.boxlo_bound[axis] : domain.boxlo[axis];
    box.high[axis] = tilted ? domain.boxhi_bound[axis] : domain.boxhi[axis];
  }
  if (!region) return box;

  if (!region->bboxflag || region->dynamic_check())
    throw se1p::Error(text("Region ", region->id,
                           " has no fixed bounding box: use one such as a block or a cylinder, "
                           "with side in, that neither moves nor changes its shape"));
  se1p::Bounds bounds{{region->extent_xlo, region->extent_ylo, region->extent_zlo},
                      {region->extent_xhi, region->extent_yhi, region->extent_zhi}};
  constexpr double infinite = 1.0e19;    // INF is ten times this
  for (int axis = 0; axis < 3; ++axis) {
    if (bounds.low[axis] < -infinite) bounds.low[axis] = box.low[axis];
    if (bounds.high[axis] > infinite) bounds.high[axis] = box.high[axis];
    if (bounds.low[axis] > bounds.high[axis])
      throw se1p::Error(text("Region ", region->id,
                             " is empty, or lies outside the box along an axis where it is INF"));
  }
  return bounds;
}

}    // namespace

se1p::MapPoints LAMMPS_NS::lay_out_map(const Domain &domain, const SolverAxes &axes, Region *region,
                                       double spacing)
{
  const se1p::Bounds bounds = bounds_to_map(domain, axes.periodic(), region);
  const double start = domain.boxlo[axes.periodic()];
  const double period = domain.boxhi[axes.periodic()] - start;
  constexpr double rounding = 1.0e-9;

  se1p::MapPoints points;
  se1p::Vec3 count{};
  for (int axis = 0; axis < 3; ++axis) {
    count[axis] = 1.0 + std::floor(bounds.width(axes[axis]) / spacing + rounding);
    points.step[axis] = spacing;
    points.origin[axis] = bounds.middle(axes[axis]) - 0.5 * (count[axis] - 1.0) * spacing;
    if (axes[axis] == 0) points.shared_axis = axis;    // the slowest one in the file
  }
  if (bounds.width(axes.periodic()) >= (1.0 - rounding) * period) {
    count[2] = std::max(1.0, std::round(period / spacing));
    points.step[2] = 1.0 / count[2];
    points.origin[2] = 0.0;
  } else {
    points.step[2] /= period;
    points.origin[2] = (points.origin[2] - start) / period;
  }

  if (!(count[0] * count[1] * count[2] <= most_map_points))
    throw se1p::Error(text("The map would have ", count[0] * count[1] * count[2],
                           " points, over the limit of ", most_map_points,
                           ": raise the spacing, or map a smaller region"));
  for (int axis = 0; axis < 3; ++axis) points.count[axis] = static_cast<int>(count[axis]);
  points.rings = (std::min(points.count[0], points.count[1]) + 1) / 2;
  return points;
}
