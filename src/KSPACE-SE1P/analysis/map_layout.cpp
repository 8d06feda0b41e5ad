// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/map_layout.h"

#include "core/math/text.h"
#include "core/search/cell_geometry.h"

#include "domain.h"
#include "region.h"

#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

namespace {

/// A file of more than a gigabyte.
constexpr double most_map_points = 1.0e8;

/// Along the axes of the box.
se1p::Bounds bounds_to_map(const Domain &domain, int map_axis, Region *region)
{
  se1p::Bounds box;
  for (int axis = 0; axis < 3; ++axis) {
    const bool tilted = domain.triclinic && !(axis == map_axis && domain.periodicity[axis]);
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

/// From the map's order of the axes, to upright coordinates that are in periods where there is one.
se1p::Vec3 coordinates_of(const se1p::Vec3 &offset, const se1p::MapPoints &points,
                          const se1p::UnitCell &cell)
{
  se1p::Vec3 turned{}, coordinates{};
  for (int axis = 0; axis < 3; ++axis) turned[points.cell_axes[axis]] = offset[axis];
  turned = se1p::Shear(cell).upright(turned);
  for (int axis = 0; axis < 3; ++axis) {
    const int of_cell = points.cell_axes[axis];
    coordinates[axis] = turned[of_cell] / (cell.is_periodic(of_cell) ? cell.period(of_cell) : 1.0);
  }
  return coordinates;
}

/// As many as fit into the lattice.
void add_rings(se1p::MapPoints &points, const se1p::UnitCell &cell, double spacing)
{
  const se1p::Vec3 first = coordinates_of({1.0, 0.0, 0.0}, points, cell),
                   second = coordinates_of({0.0, 1.0, 0.0}, points, cell);
  points.ring_arms = {{{first[0], first[1]}, {second[0], second[1]}}};
  points.ring_step = spacing;
  const auto room = [&](int axis) {
    return 0.5 * points.bounds().width(axis) / std::hypot(first[axis], second[axis]);
  };
  points.rings = 1 + static_cast<int>(std::min(room(0), room(1)) / spacing + 1.0e-6);
}

}    // namespace

int LAMMPS_NS::usual_map_axis(const SolverAxes &axes)
{
  return axes.periods() == 1 ? axes[2] : axes.periods() == 2 ? axes[0] : 2;
}

MapFrame LAMMPS_NS::frame_of(const Domain &domain, const MapAxes &map_axes, double unit)
{
  const SolverAxes axes(domain);
  const se1p::UnitCell cell = axes.cell(domain);
  MapFrame frame{map_axes, {}, {}, unit};
  for (int axis = 0; axis < 3; ++axis) {
    frame.corner[axes[axis]] = axes.origin(domain)[axis];
    se1p::Vec3 &edge =
        frame.edges[std::find(map_axes.begin(), map_axes.end(), axes[axis]) - map_axes.begin()];
    for (int along = 0; along < 3; ++along) edge[axes[along]] = cell.edge(axis)[along];
    if (!cell.is_periodic(axis)) edge[axes[axis]] = 1.0;
  }
  return frame;
}

se1p::MapPoints LAMMPS_NS::lay_out_map(const Domain &domain, const SolverAxes &axes,
                                       const MapAxes &map_axes, Region *region, double spacing)
{
  const se1p::UnitCell cell = axes.cell(domain);
  if (cell.is_tilted() && map_axes[2] != usual_map_axis(axes))
    throw se1p::Error(
        text("In this tilted box, the axis of a map can only be ", "xyz"[usual_map_axis(axes)]));
  const se1p::Bounds bounds = bounds_to_map(domain, map_axes[2], region);

  se1p::MapPoints points;
  se1p::Vec3 middle{};
  for (int axis = 0; axis < 3; ++axis) {
    int &of_cell = points.cell_axes[axis];
    for (of_cell = 0; axes[of_cell] != map_axes[axis];) ++of_cell;
    middle[axis] = bounds.middle(map_axes[axis]) - axes.origin(domain)[of_cell];
    if (map_axes[axis] == 0) points.shared_axis = axis;    // the slowest one in the file
  }
  middle = coordinates_of(middle, points, cell);

  constexpr double rounding = 1.0e-9;
  se1p::Vec3 count{};
  for (int axis = 0; axis < 3; ++axis) {
    const int of_cell = points.cell_axes[axis];
    const bool periodic = cell.is_periodic(of_cell);
    const double width = bounds.width(map_axes[axis]) / (periodic ? cell.period(of_cell) : 1.0);
    const bool whole = periodic && width >= 1.0 - rounding;
    const double step = spacing / (periodic ? se1p::edge_length(cell, of_cell) : 1.0);
    count[axis] =
        whole ? std::max(1.0, std::round(1.0 / step)) : 1.0 + std::floor(width / step + rounding);
    points.step[axis] = whole ? 1.0 / count[axis] : step;
    // Whole periods of layers start at the box's face.
    points.origin[axis] =
        whole && axis == 2 ? 0.0 : middle[axis] - 0.5 * (count[axis] - 1.0) * points.step[axis];
  }

  if (!(count[0] * count[1] * count[2] <= most_map_points))
    throw se1p::Error(text("The map would have ", count[0] * count[1] * count[2],
                           " points, over the limit of ", most_map_points,
                           ": raise the spacing, or map a smaller region"));
  for (int axis = 0; axis < 3; ++axis) points.count[axis] = static_cast<int>(count[axis]);
  add_rings(points, cell, spacing);
  return points;
}
