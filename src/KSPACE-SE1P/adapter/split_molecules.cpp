// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/split_molecules.h"

#include "core/math/text.h"

#include "bond.h"
#include "comm.h"
#include "error.h"
#include "force.h"

#include <cmath>

using namespace LAMMPS_NS;
using se1p::text;

double SplitMolecules::rest_length(int type) const
{
  Bond *bond = force->bond;
  // A hybrid style stops with an error if it is asked about a type that it has set to none.
  if (!bond || !bond->allocated || !bond->setflag[type] ||
      utils::strmatch(force->bond_style, "^hybrid"))
    return 0.0;
  return bond->equilibrium_distance(type);
}

void SplitMolecules::check(const std::vector<BondSpan> &bonds, const SolverAxes &axes,
                           double cutoff, const std::string &subject) const
{
  std::array<double, 4> mine{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL}, reach{};
  for (const BondSpan &bond : bonds)
    for (const se1p::Vec3 &place : bond.places)
      for (int axis = 0; axis < 2; ++axis) {
        mine[axis] = std::max(mine[axis], -place[axis]);
        mine[2 + axis] = std::max(mine[2 + axis], place[axis]);
      }
  MPI_Allreduce(mine.data(), reach.data(), 4, MPI_DOUBLE, MPI_MAX, world);

  enum { along_first, along_second, split, with_rest_length, total, tallies };
  std::array<double, tallies> found{}, all{};
  for (const BondSpan &bond : bonds) {
    ++found[total];
    bool is_split = false;
    for (int axis = 0; axis < 2; ++axis) {
      const double length = std::abs(bond.places[0][axis] - bond.places[1][axis]);
      if (length <= 0.6 * (reach[axis] + reach[2 + axis])) continue;
      const double rest = rest_length(bond.type);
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
  if (all[with_rest_length] > 0.0 && 2.0 * all[split] < all[total]) error->all(FLERR, message);
  if (comm->me == 0) error->warning(FLERR, message);
}
