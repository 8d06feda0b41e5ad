// SPDX-License-Identifier: GPL-2.0-or-later

#include "split_molecules.h"

#include "core/layout/census.h"
#include "core/math/text.h"

#include "atom.h"
#include "bond.h"
#include "comm.h"
#include "error.h"
#include "force.h"

#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

/// An atom with bonds; or, with a type above zero, a bond from that place to the atom `tag`.
struct SplitMolecules::End {
  tagint tag;
  int type;
  std::array<double, 2> place;
};

/// Each atom and the bonds to it meet on one rank, where they are sorted with the atom first.
std::vector<SplitMolecules::End> SplitMolecules::ends_by_partner(const SolverAxes &axes) const
{
  std::vector<std::vector<End>> outgoing(comm->nprocs);
  for (int i = 0; i < atom->nlocal; ++i) {
    const auto send = [&](tagint tag, int type) {
      outgoing[tag % comm->nprocs].push_back(
          {tag, type, {atom->x[i][axes[0]], atom->x[i][axes[1]]}});
    };
    if (atom->nspecial[i][0] > 0 || atom->num_bond[i] > 0) send(atom->tag[i], 0);
    for (int n = 0; n < atom->num_bond[i]; ++n)    // fix shake makes its types negative
      if (atom->bond_type[i][n] != 0) send(atom->bond_atom[i][n], std::abs(atom->bond_type[i][n]));
  }
  std::vector<End> ends = se1p::Communicator(world).send_to_each(outgoing);
  std::sort(ends.begin(), ends.end(), [](const End &a, const End &b) {
    return std::tie(a.tag, a.type) < std::tie(b.tag, b.type);
  });
  return ends;
}

double SplitMolecules::rest_length(int type) const
{
  Bond *bond = force->bond;
  // A hybrid style stops with an error if it is asked about a type that it has set to none.
  if (!bond || !bond->allocated || !bond->setflag[type] ||
      utils::strmatch(force->bond_style, "^hybrid"))
    return 0.0;
  return bond->equilibrium_distance(type);
}

void SplitMolecules::check(const SolverAxes &axes, double cutoff, const std::string &subject) const
{
  if (atom->molecular != Atom::MOLECULAR || atom->nbonds == 0) return;
  const std::vector<End> ends = ends_by_partner(axes);

  std::array<double, 4> mine{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL}, reach{};
  for (const End &end : ends)
    for (int axis = 0; axis < 2; ++axis) {
      mine[axis] = std::max(mine[axis], -end.place[axis]);
      mine[2 + axis] = std::max(mine[2 + axis], end.place[axis]);
    }
  MPI_Allreduce(mine.data(), reach.data(), 4, MPI_DOUBLE, MPI_MAX, world);

  enum { along_first, along_second, split, with_rest_length, bonds, tallies };
  std::array<double, tallies> found{}, all{};
  const End *partner = nullptr;
  for (const End &end : ends) {
    if (end.type == 0) partner = &end;
    if (end.type == 0 || !partner || partner->tag != end.tag) continue;
    ++found[bonds];
    bool is_split = false;
    for (int axis = 0; axis < 2; ++axis) {
      const double length = std::abs(end.place[axis] - partner->place[axis]);
      if (length <= 0.6 * (reach[axis] + reach[2 + axis])) continue;
      const double rest = rest_length(end.type);
      if (length <= (rest > 0.0 ? 3.0 * rest : cutoff)) continue;
      is_split = true;
      ++found[axis];
      if (rest > 0.0) ++found[with_rest_length];
    }
    if (is_split) ++found[split];
  }
  MPI_Allreduce(found.data(), all.data(), tallies, MPI_DOUBLE, MPI_SUM, world);
  if (all[split] == 0.0) return;

  std::string names;
  for (int axis = 0; axis < 2; ++axis)
    if (all[axis] > 0.0) names += text(names.empty() ? "" : " and ", "xyz"[axes[axis]]);
  const std::string message =
      text(subject, " found molecules that are split across the open boundary in ", names, ": ",
           std::llround(all[split] / (force->newton_bond ? 1.0 : 2.0)),
           " bonds span the system. Read it with boundary p p p, move it to the middle of the box "
           "with displace_atoms, and then use change_box all boundary, as in the example "
           "convert-data");
  if (all[with_rest_length] > 0.0 && 2.0 * all[split] < all[bonds]) error->all(FLERR, message);
  if (comm->me == 0) error->warning(FLERR, message);
}
