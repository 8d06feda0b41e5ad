// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/bond_checks.h"

#include "core/math/text.h"
#include "core/search/cell_geometry.h"

#include "atom.h"
#include "bond.h"
#include "comm.h"
#include "error.h"
#include "force.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_map>

namespace LAMMPS_NS {

using se1p::text;

BondChecks::BondChecks(LAMMPS *lmp, const SolverAxes &axes) :
    Pointers(lmp), axes(axes), ranks(world)
{
  if (atom->molecular != Atom::MOLECULAR || atom->nbonds == 0) return;

  // Each atom and the bonds to it meet on one rank. The atom has type zero, and so is sorted first.
  struct End {
    tagint to, from;
    int type;
    se1p::Vec3 place;
  };

  std::vector<std::vector<End>> outgoing(ranks.size());
  for (int i = 0; i < atom->nlocal; ++i) {
    const auto send = [&, x = atom->x[i]](tagint to, int type) {
      outgoing[to % ranks.size()].push_back({to, atom->tag[i], type, axes.turned(x)});
    };
    if (atom->nspecial[i][0] > 0 || atom->num_bond[i] > 0) send(atom->tag[i], 0);
    for (int n = 0; n < atom->num_bond[i]; ++n)    // fix shake makes its types negative
      if (atom->bond_type[i][n] != 0) send(atom->bond_atom[i][n], std::abs(atom->bond_type[i][n]));
  }
  std::vector<End> ends = ranks.send_to_each(outgoing);
  std::sort(ends.begin(), ends.end(), [](const End &a, const End &b) {
    return std::tie(a.to, a.type) < std::tie(b.to, b.type);
  });

  const End *partner = nullptr;
  for (const End &end : ends)
    if (end.type == 0)
      partner = &end;
    else if (partner && partner->to == end.to)
      bonds.push_back({end.type, {end.from, end.to}, {end.place, partner->place}});
}

double BondChecks::rest_length(int type) const
{
  Bond *bond = force->bond;
  // A hybrid style stops with an error if it is asked about a type that it has set to none.
  if (!bond || !bond->allocated || !bond->setflag[type] ||
      utils::strmatch(force->bond_style, "^hybrid"))
    return 0.0;
  return bond->equilibrium_distance(type);
}

void BondChecks::check_split_molecules(double cutoff, const std::string &subject) const
{
  std::array<double, 6> reach{};
  reach.fill(-HUGE_VAL);
  for (const Span &bond : bonds)
    for (const se1p::Vec3 &place : bond.places)
      for (int axis = 0; axis < axes.open_axes(); ++axis) {
        reach[axis] = std::max(reach[axis], -place[axis]);
        reach[3 + axis] = std::max(reach[3 + axis], place[axis]);
      }
  ranks.max(reach.data(), reach.size());

  enum { along_first, along_second, along_third, split, with_rest_length, total, tallies };
  std::array<double, tallies> found{};
  for (const Span &bond : bonds) {
    ++found[total];
    bool is_split = false;
    for (int axis = 0; axis < axes.open_axes(); ++axis) {
      const double length = std::abs(bond.places[0][axis] - bond.places[1][axis]);
      if (length <= 0.6 * (reach[axis] + reach[3 + axis])) continue;
      const double rest = rest_length(bond.type);
      if (length <= (rest > 0.0 ? 3.0 * rest : cutoff)) continue;
      is_split = true;
      ++found[axis];
      if (rest > 0.0) ++found[with_rest_length];
    }
    if (is_split) ++found[split];
  }
  ranks.sum(found.data(), tallies);
  if (found[split] == 0.0) return;

  std::string names;
  for (int axis = 0; axis < axes.open_axes(); ++axis)
    if (found[axis] > 0.0) names += text(names.empty() ? "" : " and ", "xyz"[axes[axis]]);
  const std::string message =
      text(subject, " found molecules that are split across the open boundary in ", names, ": ",
           std::llround(found[split] / (force->newton_bond ? 1.0 : 2.0)),
           " bonds span the system. Read it with boundary p p p, move it to the middle of the box "
           "with displace_atoms, and then use change_box all boundary, as in the example "
           "convert-data");
  if (found[with_rest_length] > 0.0 && 2.0 * found[split] < found[total])
    error->all(FLERR, message);
  if (comm->me == 0) error->warning(FLERR, message);
}

double BondChecks::overlong_special_pair(const se1p::UnitCell &cell, int axis) const
{
  const double period = cell.period(axis);
  int levels = 3;
  while (levels > 0 && force->special_lj[levels] == 1.0 && force->special_coul[levels] == 1.0)
    --levels;
  const double limit = (0.5 - 1.0e-9) * period;

  struct Rise {
    tagint lower, upper;
    double height;
  };
  std::vector<Rise> rises;
  double highest = 0.0;
  for (const auto &[type, tags, places] : bonds) {
    const auto &[from, to] = places;
    const double height = tags[0] == tags[1]
        ? period
        : se1p::nearest_image(cell, {to[0] - from[0], to[1] - from[1], to[2] - from[2]})[axis];
    rises.push_back({tags[0], tags[1], height});
    highest = std::max(highest, std::abs(height));
  }

  ranks.max(&highest, 1);
  if (levels * highest < limit) return 0.0;

  // How far up each atom reaches by one more bond in each round.
  rises = ranks.gather_all(rises);
  std::unordered_map<tagint, double> reach;
  double furthest = 0.0;
  for (int level = 0; level < levels; ++level) {
    std::unordered_map<tagint, double> next = reach;
    for (const auto &[lower, upper, height] : rises) {
      next[lower] = std::max(next[lower], reach[upper] + height);
      next[upper] = std::max(next[upper], reach[lower] - height);
      furthest = std::max({furthest, next[lower], next[upper]});
    }
    reach = std::move(next);
  }
  return furthest < limit ? 0.0 : furthest;
}

}    // namespace LAMMPS_NS
