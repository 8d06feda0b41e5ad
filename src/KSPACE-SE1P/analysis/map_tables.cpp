// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/map_tables.h"

using namespace LAMMPS_NS;

MapTable::MapTable(std::string name, std::string heading, int row_count, int columns) :
    name(std::move(name)), heading(std::move(heading)), columns(columns),
    values(static_cast<std::size_t>(row_count) * columns), rows(row_count)
{
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = &values[row * columns];
}

MapTables::MapTables(const se1p::MapPoints &points) :
    radial("radial", "radius potential", points.rings, 2),
    axial("axial", "position potential_on_axis potential_over_disc potential_over_layer",
          points.count[2], 4),
    section("section", "radius position potential", points.rings * points.count[2], 3)
{
}

void MapTables::fill(const se1p::MapPoints &points, const se1p::MapValues &values,
                     const MapFrame &frame)
{
  const int layers = points.count[2], last = points.rings - 1;
  // The area nearer to a ring than to any other, over that of the disc within the last.
  const auto share_of_disc = [last](int ring) {
    if (last == 0) return 1.0;
    const double inner = std::max(ring - 0.5, 0.0), outer = std::min(ring + 0.5, 1.0 * last);
    return (outer * outer - inner * inner) / (1.0 * last * last);
  };

  for (MapTable *table : all()) std::fill(table->values.begin(), table->values.end(), 0.0);
  for (int ring = 0; ring <= last; ++ring)
    for (int layer = 0; layer < layers; ++layer) {
      const int n = ring * layers + layer;
      const double radius = ring * points.ring_step, position = frame.along_axis(points, layer);
      const double potential = frame.unit * values.rings[n];
      section.rows[n][0] = radial.rows[ring][0] = radius;
      section.rows[n][1] = axial.rows[layer][0] = position;
      section.rows[n][2] = potential;
      radial.rows[ring][1] += potential / layers;
      if (ring == 0) axial.rows[layer][1] = potential;
      axial.rows[layer][2] += share_of_disc(ring) * potential;
    }
  for (int layer = 0; layer < layers; ++layer)
    axial.rows[layer][3] = frame.unit * values.layers[layer];
}
