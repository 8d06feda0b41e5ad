// SPDX-License-Identifier: GPL-2.0-or-later

#include "cloud_wall.h"

#include "core/math/text.h"

#include <zlib.h>

#include <cstdlib>
#include <memory>

namespace se1p::testing {

std::optional<CloudWall> read_cloud_wall(int count)
{
  const char *folder = std::getenv("SE1P_REFERENCE_DIR");
  if (!folder) return std::nullopt;
  const std::string path = text(folder, "/cloud_wall_", count, ".txt.gz");
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "r"), gzclose);
  if (!file) return std::nullopt;

  System cell;
  std::vector<Field> fields;
  int repeats = 0;
  std::array<char, 512> buffer{};
  while (gzgets(file.get(), buffer.data(), buffer.size())) {
    std::istringstream line(buffer.data());
    if (buffer[0] == '#') {
      std::string hash, key;
      double width = 0.0;
      line >> hash >> key;
      if (key == "box") line >> width >> width >> cell.period;
      if (key == "repeat") line >> repeats;
      continue;
    }
    Vec3 position{};
    double charge = 0.0;
    Field field{};
    line >> position[0] >> position[1] >> position[2] >> charge >> field.potential >>
        field.electric[0] >> field.electric[1] >> field.electric[2];
    cell.add(position, charge);
    fields.push_back(field);
  }

  CloudWall wall{replicated(cell, repeats), {}};
  for (int copy = 0; copy < repeats; ++copy)
    wall.published.insert(wall.published.end(), fields.begin(), fields.end());
  if (wall.system.size() != static_cast<std::size_t>(count))
    throw std::runtime_error(path + " does not hold the charges that its name says");
  return wall;
}

System tiled_cloud_wall(const System &cell, int times)
{
  System layer{{}, cell.period};
  for (int x = 0; x < times; ++x)
    for (int y = 0; y < times; ++y)
      layer = joined(std::move(layer), shifted(cell, {x * cell.period, y * cell.period, 0.0}));
  return replicated(layer, times);
}

}    // namespace se1p::testing
