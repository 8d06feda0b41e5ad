// SPDX-License-Identifier: GPL-2.0-or-later

#include "cloud_wall.h"

#include "core/math/text.h"

#include <zlib.h>

#include <cstdlib>
#include <memory>

namespace se1p::testing {

std::optional<CloudWall> read_published(const std::string &name)
{
  const char *folder = std::getenv("SE1P_REFERENCE_DIR");
  if (!folder) return std::nullopt;
  const std::string path = text(folder, '/', name, ".txt.gz");
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "r"), gzclose);
  if (!file) return std::nullopt;

  System cell;
  std::vector<Field> fields;
  int repeats = 1, periods = 1;
  Vec3 box{};
  std::array<char, 512> buffer{};
  while (gzgets(file.get(), buffer.data(), buffer.size())) {
    std::istringstream line(buffer.data());
    if (buffer[0] == '#') {
      std::string hash, key;

      line >> hash >> key;
      if (key == "box") line >> box[0] >> box[1] >> box[2];
      if (key == "periodic") {
        std::array<int, 3> flags{};
        line >> flags[0] >> flags[1] >> flags[2];
        periods = flags[0] + flags[1] + flags[2];
      }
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

  cell.period = box[2];
  CloudWall wall{replicated(cell, repeats), {}};
  if (periods != 1)
    wall.system.other_cell = periods == 0 ? UnitCell()
        : periods == 2                    ? UnitCell::slab(box[1], box[2])
                                          : UnitCell::bulk(box[0], box[1], box[2]);
  for (int copy = 0; copy < repeats; ++copy)
    wall.published.insert(wall.published.end(), fields.begin(), fields.end());
  return wall;
}

std::optional<CloudWall> read_cloud_wall(int count)
{
  std::optional<CloudWall> wall = read_published(text("cloud_wall_", count));
  if (wall && wall->system.size() != static_cast<std::size_t>(count))
    throw std::runtime_error("A cloud wall does not hold the charges that its name says");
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
