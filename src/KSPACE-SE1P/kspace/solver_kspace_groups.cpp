// SPDX-License-Identifier: GPL-2.0-or-later

// The kspace term of compute group/group.

#include "core/green/kernel.h"
#include "core/green/splitting.h"
#include "kspace/solver_kspace.h"

#include "atom.h"
#include "force.h"

#include <algorithm>
#include <numeric>

using namespace LAMMPS_NS;

/// Half the energy of group A in the field of group B, and the force on A. With AA_flag, both are
/// the atoms in both groups. The compute takes off the self-energy.
void SolverKSpace::compute_group_group(int groupbit_A, int groupbit_B, int AA_flag)
{
  if (!AA_flag) evaluate({});    // places the charges for both calls
  const std::vector<double> &q = sites->charges().charge;
  const int both = AA_flag ? groupbit_A | groupbit_B : 0;
  const auto charge_in = [&](std::size_t site, int bits) {
    return (atom->mask[sites->owner(site)] & bits) == bits ? q[site] : 0.0;
  };

  group_charges.resize(q.size());
  for (std::size_t site = 0; site < q.size(); ++site)
    group_charges[site] = charge_in(site, groupbit_B | both);
  const std::vector<se1p::Field> &fields =
      *guard.run([&] { return &solver->fields_of(group_charges); });

  // With three periods, the compute adds the term of the background itself.
  double background = 0.0;
  if (axes.periods() == 3) {
    background = se1p::gauge_offset(initial_g_ewald, radius, cell()) *
        std::accumulate(group_charges.begin(), group_charges.end(), 0.0);
    MPI_Allreduce(MPI_IN_PLACE, &background, 1, MPI_DOUBLE, MPI_SUM, world);
  }

  // The compute takes off a Gaussian's self-energy, with the g_ewald of the run's start.
  const double own_share = se1p::Splitting(solver->settings(), g_ewald).self_potential() -
      se1p::Splitting(initial_g_ewald).self_potential();
  std::array<double, 4> sums{};
  for (std::size_t site = 0; site < q.size(); ++site) {
    const double factor = force->qqrd2e * scale * charge_in(site, groupbit_A | both);
    for (int axis = 0; axis < 3; ++axis) sums[axes[axis]] += factor * fields[site].electric[axis];
    sums[3] += 0.5 * factor * (fields[site].potential - background);
    if (AA_flag) sums[3] += 0.5 * factor * q[site] * own_share;
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), 4, MPI_DOUBLE, MPI_SUM, world);
  std::copy_n(sums.begin(), 3, f2group);
  e2group = sums[3];
}
