// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/layout/planes.h"
#include "core/math/fft_sizes.h"

#include <algorithm>

namespace se1p {

/// What single precision leaves of the cost of the passes between the transforms.
static double pass_share(bool single_precision) { return single_precision ? 0.6 : 1.0; }

double axial_cost(int points, bool single_precision)
{
  return points * (transform_cost(points, single_precision) + 4.0 * pass_share(single_precision));
}

double row_cost(const Plane &plane)
{
  const bool single = plane.single_precision;
  return plane.sides[1] * (2.0 * transform_cost(plane.sides[1], single) + pass_share(single));
}

double column_cost(const Plane &plane)
{
  const bool single = plane.single_precision;
  return plane.sides[0] * (2.0 * transform_cost(plane.sides[0], single) + 0.6 * pass_share(single));
}

double plane_cost(const Plane &plane, const Grid &grid)
{
  constexpr double calls = 100.0;
  return calls + grid.points[0] * row_cost(plane) + plane.sides[1] * column_cost(plane);
}

Planes::Planes(const Parameters &parameters, const Grid &grid, const UnitCell &cell) :
    column_cost_(axial_cost(grid.points[2], parameters.single_precision))
{
  // Planes shrink as the mode rises, so the end of a run can be found by bisection.
  for (int first = 0; first < grid.modes();) {
    const Plane plane = plane_of_mode(first, parameters, grid, cell);
    int last = first, end = grid.modes();
    while (end - last > 1) {
      const int middle = last + (end - last) / 2;
      const Plane other = plane_of_mode(middle, parameters, grid, cell);
      (other.sides == plane.sides && other.form == plane.form ? last : end) = middle;
    }
    runs_.push_back({{static_cast<std::size_t>(first), static_cast<std::size_t>(end)}, plane});
    jobs_.add(end - first, plane_cost(plane, grid));
    first = end;
  }
}

std::vector<Planes::Run> Planes::runs_within(const Range &modes) const
{
  std::vector<Run> parts;
  for (const Run &run : runs_) {
    const Range part{std::max(run.modes.begin, modes.begin), std::min(run.modes.end, modes.end)};
    if (part.begin < part.end) parts.push_back({part, run.plane});
  }
  return parts;
}

Jobs strip_jobs(const std::vector<Planes::Run> &runs)
{
  Jobs jobs;
  for (const Planes::Run &run : runs)
    jobs.add(run.modes.size() * strips_of(run.plane), strip_lanes * column_cost(run.plane));
  return jobs;
}

}    // namespace se1p
