// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/layout/planes.h"

#include <algorithm>

namespace se1p {

Planes::Planes(const Parameters &parameters, const Grid &grid, double period) :
    column_cost_(axial_cost(parameters))
{
  // Planes shrink as the mode rises, so the end of a run can be found by bisection.
  for (int first = 0; first < parameters.modes();) {
    const Plane plane = plane_of_mode(first, parameters, grid, period);
    int last = first, end = parameters.modes();
    while (end - last > 1) {
      const int middle = last + (end - last) / 2;
      const Plane other = plane_of_mode(middle, parameters, grid, period);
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
