// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_FRAME_H
#define SE1P_MAP_FRAME_H

#include "core/analysis/map_points.h"

namespace LAMMPS_NS {

/// The box's axis for each of a map's.
using MapAxes = std::array<int, 3>;

/// For a map whose layers follow each other along this axis of the box.
constexpr MapAxes map_axes_along(int axis) { return {(axis + 1) % 3, (axis + 2) % 3, axis}; }

/// What turns a map from the core's terms into the user's.
struct MapFrame {
  MapAxes axes{};
  se1p::Vec3 corner{};                  ///< where the map's coordinates are zero
  std::array<se1p::Vec3, 3> edges{};    ///< what a unit of each coordinate adds to that
  double unit = 1.0;

  se1p::Vec3 position(const se1p::Vec3 &coordinates) const
  {
    se1p::Vec3 x = corner;
    for (int edge = 0; edge < 3; ++edge)
      for (int axis = 0; axis < 3; ++axis) x[axis] += coordinates[edge] * edges[edge][axis];
    return x;
  }

  double along_axis(const se1p::MapPoints &points, double layer) const
  {
    return position({0.0, 0.0, points.at(2, layer)})[axes[2]];
  }

  /// For a running mean.
  void move_toward(const MapFrame &other, double share)
  {
    for (int axis = 0; axis < 3; ++axis) {
      corner[axis] += share * (other.corner[axis] - corner[axis]);
      for (int edge = 0; edge < 3; ++edge)
        edges[edge][axis] += share * (other.edges[edge][axis] - edges[edge][axis]);
    }
  }
};

}    // namespace LAMMPS_NS

#endif
