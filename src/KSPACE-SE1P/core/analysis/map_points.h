// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_POINTS_H
#define SE1P_MAP_POINTS_H

#include "core/parallel/communicator.h"
#include "core/parallel/ranges.h"
#include "core/search/bounds.h"

namespace se1p {

/// The points of a map: a regular lattice, and rings about its middle in each of its layers. z is
/// in periods, so that the map stretches with the system.
struct MapPoints {
  Vec3 origin{}, step{};
  std::array<int, 3> count{};
  int rings = 0;          ///< step[0] apart, from a radius of zero; they lie within the lattice
  int shared_axis = 0;    ///< each rank has a slab of the lattice along it

  double at(int axis, double index) const { return origin[axis] + index * step[axis]; }

  Bounds bounds() const
  {
    return {origin, {at(0, count[0] - 1), at(1, count[1] - 1), at(2, count[2] - 1)}};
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
      rings(static_cast<std::size_t>(points.rings) * points.count[2])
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
};

}    // namespace se1p

#endif
