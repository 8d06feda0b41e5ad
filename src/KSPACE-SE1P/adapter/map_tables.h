// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_TABLES_H
#define SE1P_MAP_TABLES_H

#include "core/analysis/map_points.h"
#include "core/math/numerics.h"

#include <string>

namespace LAMMPS_NS {

/// What turns a map from the core's terms into the user's.
struct MapFrame {
  double start = 0.0, period = 0.0;    ///< of the box, along the periodic axis
  double unit = 1.0;

  double along_axis(const se1p::MapPoints &points, double layer) const
  {
    return start + period * points.at(2, layer);
  }
};

/// Numbers in rows, as LAMMPS reads a global array.
struct MapTable {
  MapTable(std::string name, std::string heading, int row_count, int columns);
  MapTable(const MapTable &) = delete;
  MapTable &operator=(const MapTable &) = delete;

  std::string name;       ///< of its keyword, and in the ID of its compute
  std::string heading;    ///< names the columns
  int columns;
  std::vector<double> values;
  std::vector<double *> rows;
};

/// A map's means over the angle about its middle.
struct MapTables {
  explicit MapTables(const se1p::MapPoints &points);

  /// `rings` are those of se1p::MapValues.
  void fill(const se1p::MapPoints &points, const std::vector<double> &rings, const MapFrame &frame);

  std::array<MapTable *, 3> all() { return {&radial, &axial, &section}; }

  std::size_t memory_bytes() const { return se1p::bytes_of(section.values, section.rows); }

  MapTable radial, axial, section;
};

}    // namespace LAMMPS_NS

#endif
