// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/map_files.h"

#include "analysis/whole_file.h"
#include "core/math/text.h"

#include "comm.h"
#include "error.h"
#include "update.h"

#include <charconv>
#include <cstdio>
#include <iomanip>
#include <set>

using namespace LAMMPS_NS;
using se1p::text;

namespace {

std::size_t point_count(const se1p::MapPoints &points)
{
  return static_cast<std::size_t>(points.count[0]) * points.count[1] * points.count[2];
}

/// The map's axis for each of the box's.
std::array<int, 3> map_axes_by_box(const MapAxes &axes)
{
  std::array<int, 3> inverse{};
  for (int axis = 0; axis < 3; ++axis) inverse[axes[axis]] = axis;
  return inverse;
}

std::string dx_head(const se1p::MapPoints &points, const MapFrame &frame)
{
  std::string counts, origin, deltas;
  for (const int axis : map_axes_by_box(frame.axes)) {
    counts += text(' ', points.count[axis]);
    se1p::Vec3 delta = frame.edges[axis];
    for (double &component : delta) component *= points.step[axis];
    origin += text(std::setprecision(15), ' ', frame.position(points.origin)[frame.axes[axis]]);
    deltas += text(std::setprecision(15), "delta ", delta[0], ' ', delta[1], ' ', delta[2], '\n');
  }
  return text("object 1 class gridpositions counts", counts, "\norigin", origin, '\n', deltas,
              "object 2 class gridconnections counts", counts,
              "\nobject 3 class array type double rank 0 items ", point_count(points),
              " data follows\n");
}

constexpr const char *dx_tail = "attribute \"dep\" string \"positions\"\n"
                                "object \"potential\" class field\n"
                                "component \"positions\" value 1\n"
                                "component \"connections\" value 2\n"
                                "component \"data\" value 3\n";

}    // namespace

template <class Work> void MapFiles::with_file(const std::string &name, Work work) const
{
  const std::string path = utils::star_subst(name, update->ntimestep, 0);
  std::string failure;
  if (comm->me == 0) {
    WholeFile file(path);
    work(file);
    failure = file.failure();
  }
  ranks.broadcast(failure);
  if (!failure.empty()) error->all(FLERR, text(subject, " cannot write ", path, ": ", failure));
}

void MapFiles::check(const std::vector<std::string> &names) const
{
  std::set<std::filesystem::path> seen;
  for (const std::string &name : names) {
    if (!seen.insert(std::filesystem::path(name).lexically_normal()).second)
      error->all(FLERR, subject + " cannot write two files named " + name);
    with_file(name, [](WholeFile & /*file*/) {});
  }
}

void MapFiles::append(std::string &content, double value, char separator) const
{
  std::array<char, 32> number{};
#ifdef __cpp_lib_to_chars    // several times faster, but not before GCC 11
  content.append(number.data(),
                 std::to_chars(number.data(), number.data() + number.size(), value,
                               std::chars_format::general, digits)
                     .ptr);
#else
  content.append(number.data(), std::snprintf(number.data(), number.size(), "%.*g", digits, value));
#endif
  content += separator;
}

/// The box's z runs fastest, and viewers expect three values a line.
std::string MapFiles::lattice_text(const se1p::MapPoints &points, const se1p::MapValues &values,
                                   const MapFrame &frame) const
{
  const auto &slab = values.slab;
  const std::array<std::size_t, 3> stride{slab[1].size() * slab[2].size(), slab[2].size(), 1};
  const auto [x, y, z] = map_axes_by_box(frame.axes);
  std::size_t written = slab[x].begin * slab[y].size() * slab[z].size();
  std::string content;
  for (std::size_t i = 0; i < slab[x].size(); ++i)
    for (std::size_t j = 0; j < slab[y].size(); ++j)
      for (std::size_t k = 0; k < slab[z].size(); ++k) {
        ++written;
        append(content, frame.unit * values.lattice[i * stride[x] + j * stride[y] + k * stride[z]],
               written % 3 == 0 || written == point_count(points) ? '\n' : ' ');
      }
  return content;
}

void MapFiles::write_dx(const std::string &name, const se1p::MapPoints &points,
                        const se1p::MapValues &values, const MapFrame &frame) const
{
  // Only the first rank can have more than half of the map, so the others' counts fit an int.
  std::string content = lattice_text(points, values, frame);
  if (comm->me != 0) {
    ranks.receive<std::string>(0);    // its turn
    ranks.send(content, 0);
  }
  with_file(name, [&](WholeFile &file) {
    file.write(text("# ", comment, '\n', dx_head(points, frame)));
    file.write(content);
    for (int rank = 1; rank < comm->nprocs; ++rank) {
      std::string turn;
      ranks.send(turn, rank);
      file.write(ranks.receive<std::string>(rank));
    }
    file.write(dx_tail);
    file.finish();
  });
}

void MapFiles::write_table(const std::string &name, const MapTable &table) const
{
  with_file(name, [&](WholeFile &file) {
    std::string content = text("# ", comment, "\n# ", table.heading, '\n');
    for (std::size_t n = 0; n < table.values.size(); ++n)
      append(content, table.values[n], (n + 1) % table.columns == 0 ? '\n' : ' ');
    file.write(content);
    file.finish();
  });
}
