// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_POINTS_H
#define SE1P_MAP_POINTS_H

#include "core/parallel/communicator.h"
#include "core/parallel/ranges.h"
#include "core/search/bounds.h"

namespace se1p {

/// The points of a map: a regular lattice, and rings about its middle in each of its layers. The
/// map has its own order of the axes, in which the layers follow each other along the last. Its
/// coordinates are upright, and in periods along a periodic axis, so that it stretches with the
/// cell.
struct MapPoints {
  Vec3 origin{}, step{};
  std::array<int, 3> count{};
  int rings = 0;          ///< ring_step apart, from a radius of zero; they lie within the lattice
  int shared_axis = 0;    ///< each rank has a slab of the lattice along it
  double ring_step = step[0];
  std::array<int, 3> cell_axes{0, 1, 2};    ///< the axis of the cell for each of the map's
  /// The first two coordinates of a unit of length along each of the first two axes.
  std::array<std::array<double, 2>, 2> ring_arms{{{1.0, 0.0}, {0.0, 1.0}}};

  double at(int axis, double index) const { return origin[axis] + index * step[axis]; }

  Bounds bounds() const
  {
    return {origin, {at(0, count[0] - 1), at(1, count[1] - 1), at(2, count[2] - 1)}};
  }

  /// From the map's order of the axes to the cell's.
  Bounds in_cell_order(const Bounds &given) const
  {
    Bounds turned;
    for (int axis = 0; axis < 3; ++axis) {
      turned.low[cell_axes[axis]] = given.low[axis];
      turned.high[cell_axes[axis]] = given.high[axis];
    }
    return turned;
  }

  using Slab = std::array<Range, 3>;
  Slab slab_of(const Communicator &comm) const
  {
    Slab slab;
    for (int axis = 0; axis < 3; ++axis)
      slab[axis] = axis == shared_axis ? share_of(count[axis], comm.rank(), comm.size())
                                       : share_of(count[axis], 0, 1);
    return slab;
  }
};

/// The potential at MapPoints.
struct MapValues {
  MapValues(const Communicator &comm, const MapPoints &points) :
      slab(points.slab_of(comm)), lattice(slab[0].size() * slab[1].size() * slab[2].size()),
      rings(static_cast<std::size_t>(points.rings) * points.count[2]), layers(points.count[2])
  {
  }

  void scale(double factor)
  {
    for (double &value : lattice) value *= factor;
    for (double &value : rings) value *= factor;
  }

  MapPoints::Slab slab;
  std::vector<double> lattice;    ///< this rank's slab; z runs fastest and x slowest
  std::vector<double> rings;      ///< the mean over each, on all ranks; z runs fastest
  std::vector<double> layers;     ///< the mean over the lattice in each, on all ranks
};

}    // namespace se1p

#endif
