// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MAP_TABLES_H
#define SE1P_MAP_TABLES_H

#include "analysis/map_frame.h"
#include "core/math/numerics.h"

#include <string>

namespace LAMMPS_NS {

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

  void fill(const se1p::MapPoints &points, const se1p::MapValues &values, const MapFrame &frame);

  std::array<MapTable *, 3> all() { return {&radial, &axial, &section}; }

  std::size_t memory_bytes() const { return se1p::bytes_of(section.values, section.rows); }

  MapTable radial, axial, section;
};

}    // namespace LAMMPS_NS

#endif
