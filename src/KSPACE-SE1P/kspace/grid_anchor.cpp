// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/grid_anchor.h"

#include "core/parallel/threads.h"
#include "plan/known_styles.h"
#include "sites/charge_sites.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "fix.h"
#include "modify.h"
#include "update.h"

#include <cmath>
#include <utility>

using namespace LAMMPS_NS;

void GridAnchor::init(const SolverAxes &new_axes, int also_sites)
{
  if (std::exchange(axes, new_axes) != new_axes) {
    shift = {};
    anchor_count = 0.0;
  }
  site_groups = also_sites;
  holding = moving = 0;
  for (const Fix *fix : modify->get_fix_list()) {
    if (se1p::holds_atoms(fix->style))
      holding |= fix->groupbit;
    else if (fix->time_integrate)
      moving |= fix->groupbit;
  }
  if (moving == 0 || update->whichflag == 2) moving = ~0;

  all_are_anchors = true;
  const double all = sum_anchors().count;
  all_are_anchors = false;
  const double held = sum_anchors().count;
  // The net force is about sqrt(all) times the error on one charge. A few could not take that.
  all_are_anchors = held == all || held < 2.0 * std::sqrt(all);
}

void GridAnchor::Sums::add(const Sums &other)
{
  for (int axis = 0; axis < 3; ++axis) {
    position[axis] += other.position[axis];
    image[axis] += other.image[axis];
  }
  count += other.count;
  ids += other.ids;
}

GridAnchor::Sums GridAnchor::sum_anchors() const
{
  const auto sum_part = [this](int part) {
    const se1p::Range range = se1p::share_of(atom->nlocal, part, comm->nthreads);
    if (range.size() == 0) return Sums{};
    const double *q = atom->q, *x = atom->x[0];
    const int *masks = atom->mask;
    const imageint *images = atom->image;
    const tagint *tags = atom->tag;
    double sum_x = 0.0, sum_y = 0.0, sum_z = 0.0;
    bigint image_x = 0, image_y = 0, image_z = 0, count = 0, ids = 0;
    for (std::size_t i = range.begin; i < range.end; ++i) {
      if ((q[i] == 0.0 && !(masks[i] & site_groups)) || !is_anchor(masks[i])) continue;
      sum_x += x[3 * i];
      sum_y += x[3 * i + 1];
      sum_z += x[3 * i + 2];
      image_x += (images[i] & IMGMASK) - IMGMAX;
      image_y += (images[i] >> IMGBITS & IMGMASK) - IMGMAX;
      image_z += (images[i] >> IMG2BITS) - IMGMAX;
      ++count;
      ids += tags[i] & 0xfffff;    // so that the sum stays exact in a double
    }
    const auto real = [](bigint value) { return static_cast<double>(value); };
    return Sums{{sum_x, sum_y, sum_z},
                {real(image_x), real(image_y), real(image_z)},
                real(count),
                real(ids)};
  };
  Sums own, all;
  se1p::in_parallel(comm->nthreads, sum_part, [&](const Sums &part) { own.add(part); });
  MPI_Allreduce(&own, &all, sizeof(Sums) / sizeof(double), MPI_DOUBLE, MPI_SUM, world);
  return all;
}

se1p::Vec3 GridAnchor::centre_of(const Sums &sums, const se1p::UnitCell &cell) const
{
  const se1p::Vec3 origin = axes.origin(*domain);
  se1p::Vec3 rest{}, centre{};
  for (int axis = 0; axis < 3; ++axis)
    rest[axis] = sums.position[axes[axis]] / sums.count - origin[axis];
  for (int axis = 0; axis < 3; ++axis) {
    centre[axis] = rest[axis];
    if (!cell.is_periodic(axis)) continue;
    const double edges = rest[axis] / cell.period(axis);
    for (int later = axis + 1; later < 3; ++later) rest[later] -= edges * cell.edge(axis)[later];
    centre[axis] = edges + sums.image[axes[axis]] / sums.count;
  }
  return centre;
}

se1p::Vec3 GridAnchor::follow(const std::array<int, 3> &points)
{
  const se1p::UnitCell cell = axes.cell(*domain);
  const Sums sums = sum_anchors();
  const se1p::Vec3 centre = centre_of(sums, cell);
  // With no anchor there is no centre, and a position that is not finite is the solver's to report.
  const bool has_centre = std::isfinite(centre[0] + centre[1] + centre[2]);
  const bool are_others = sums.count != anchor_count || sums.ids != anchor_ids;
  anchor_count = has_centre ? sums.count : 0.0;
  anchor_ids = sums.ids;
  if (!has_centre) return {};

  se1p::Vec3 distance{};
  for (int axis = 0; axis < 3; ++axis) {
    // A charge that comes or goes leaves the grid where it is.
    if (are_others) start[axis] = centre[axis] - shift[axis];
    shift[axis] = centre[axis] - start[axis];
    if (!cell.is_periodic(axis)) {
      distance[axis] = shift[axis];
      continue;
    }
    // Whole spacings change nothing, but would take the charges away from their rank's points.
    const double spacings = std::max(points[axis], 1);
    const double whole = std::trunc(shift[axis] * spacings) / spacings;
    start[axis] += whole;
    shift[axis] = centre[axis] - start[axis];
    for (int c = axis; c < 3; ++c) distance[c] += shift[axis] * cell.edge(axis)[c];
  }
  return distance;
}

void GridAnchor::mark(ChargeSites &sites) const
{
  std::vector<char> &flags = sites.net_force_flags();
  flags.clear();
  if (all_are_anchors) return;
  flags.reserve(atom->nmax);
  for (std::size_t site = 0; site < sites.charges().size(); ++site)
    flags.push_back(static_cast<char>(is_anchor(atom->mask[sites.owner(site)])));
}

se1p::Vec3 GridAnchor::share_of(const se1p::Vec3 &net_force, double unit) const
{
  se1p::Vec3 share{};
  for (int axis = 0; axis < 3; ++axis) share[axes[axis]] = unit * net_force[axis] / anchor_count;
  return share;
}

void GridAnchor::take_off(const se1p::Vec3 &share, const ChargeSites &sites) const
{
  se1p::parallel_for(comm->nthreads, sites.charges().size(),
                     [this, &sites, share, f = atom->f, mask = atom->mask](std::size_t site) {
                       const int i = sites.owner(site);
                       if (!is_anchor(mask[i])) return;
                       for (int axis = 0; axis < 3; ++axis) f[i][axis] -= share[axis];
                     });
}
