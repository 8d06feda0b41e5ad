// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/solver_axes.h"

#include "core/math/text.h"

#include "domain.h"

#include <algorithm>

using namespace LAMMPS_NS;

/// The component of one of the box's edges along an axis.
static double edge_along(const Domain &domain, int edge, int axis)
{
  if (edge == axis) return domain.boxhi[axis] - domain.boxlo[axis];
  if (!domain.triclinic || edge < axis) return 0.0;
  return edge == 1 ? domain.xy : axis == 0 ? domain.xz : domain.yz;
}

// An edge of LAMMPS leans toward the earlier axes, and one of the solver toward the later ones.
SolverAxes::SolverAxes(const Domain &domain) :
    period_count(domain.xperiodic + domain.yperiodic + domain.zperiodic)
{
  const auto is_open = [&](int axis) { return domain.periodicity[axis] == 0; };
  if (period_count == 1) {
    while (is_open(box_axis[2]))
      std::rotate(box_axis.begin(), box_axis.begin() + 1, box_axis.end());
  } else if (period_count > 1) {
    box_axis = {2, 1, 0};
    std::stable_partition(box_axis.begin(), box_axis.end(), is_open);
  }
}

std::string SolverAxes::periodic_names() const
{
  std::string names;
  for (int axis = 2; axis >= open_axes(); --axis)
    names += se1p::text(names.empty() ? "" : " ", "xyz"[box_axis[axis]]);
  return names.empty() ? "none" : names;
}

se1p::Vec3 SolverAxes::origin(const Domain &domain) const
{
  se1p::Vec3 corner = turned(domain.boxlo);
  std::fill_n(corner.begin(), open_axes(), 0.0);
  return corner;
}

se1p::UnitCell SolverAxes::cell(const Domain &domain) const
{
  const auto edge = [&](int a, int b) { return edge_along(domain, box_axis[a], box_axis[b]); };
  switch (period_count) {
    case 0: return {};
    case 1: return edge(2, 2);
    case 2: return se1p::UnitCell::slab(edge(1, 1), edge(2, 2), edge(1, 2));
    default:
      return se1p::UnitCell::bulk(edge(0, 0), edge(1, 1), edge(2, 2), edge(0, 1), edge(0, 2),
                                  edge(1, 2));
  }
}

std::string SolverAxes::oblique_tilts(const Domain &domain) const
{
  std::string names;
  bool leans = false;
  for (int edge = 1; edge < 3; ++edge)
    for (int axis = 0; axis < edge; ++axis) {
      if (!domain.periodicity[edge] || domain.periodicity[axis]) continue;
      names += se1p::text(names.empty() ? "" : " and ", "xyz"[axis], "xyz"[edge]);
      leans = leans || edge_along(domain, edge, axis) != 0.0;
    }
  return leans ? names : "";
}
