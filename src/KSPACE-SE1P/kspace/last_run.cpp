// SPDX-License-Identifier: GPL-2.0-or-later

#include "kspace/last_run.h"

#include "core/math/numerics.h"

#include "atom.h"
#include "domain.h"

#include <algorithm>

using namespace LAMMPS_NS;

LastRun::Seen LastRun::seen(int i) const
{
  const auto along = [&](int axis) {
    return static_cast<float>(atom->x[i][axis] -
                              (domain->periodicity[axis] ? domain->boxlo[axis] : 0.0));
  };
  return {atom->tag[i], static_cast<float>(atom->q[i]), {along(0), along(1), along(2)}};
}

void LastRun::note()
{
  was_noted = atom->tag_enable != 0;
  atoms.resize(atom->nlocal);
  for (int i = 0; i < atom->nlocal; ++i) atoms[i] = seen(i);
  std::copy_n(domain->h, 6, edges.begin());
}

// An atom that LAMMPS has given another place, or wrapped into the box, counts as moved.
bool LastRun::is_close(double cutoff) const
{
  constexpr double small_move = 0.01, most_moved = 0.05;
  if (!was_noted) return false;
  constexpr std::array<int, 6> axis_of_edge{0, 1, 2, 2, 2, 1};
  for (int n = 0; n < 6; ++n)
    if (domain->periodicity[axis_of_edge[n]] &&
        std::abs(domain->h[n] - edges[n]) > small_move * cutoff)
      return false;

  std::array<double, 2> charges_and_moved{};
  auto &[charges, moved] = charges_and_moved;
  for (std::size_t i = 0; i < std::max<std::size_t>(atoms.size(), atom->nlocal); ++i) {
    const Seen before = i < atoms.size() ? atoms[i] : Seen{},
               now = static_cast<int>(i) < atom->nlocal ? seen(static_cast<int>(i)) : Seen{};
    if (before.charge == 0.0F && now.charge == 0.0F) continue;
    double r2 = 0.0;
    for (int axis = 0; axis < 3; ++axis)
      r2 += se1p::square(now.position[axis] - before.position[axis]);
    ++charges;
    if (now.tag != before.tag || now.charge != before.charge ||
        !(r2 < se1p::square(small_move * cutoff)))
      ++moved;
  }
  MPI_Allreduce(MPI_IN_PLACE, charges_and_moved.data(), 2, MPI_DOUBLE, MPI_SUM, world);
  return moved < most_moved * charges;
}
