// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/charge_sites_electrode.h"

#include "core/math/numerics.h"

#include "atom.h"
#include "force.h"

#include <algorithm>

using namespace LAMMPS_NS;

/// With random signs, this share of an ion's charge on each atom causes the errors of a uniform
/// charge of a quarter of that, which is more than a real electrode holds.
static constexpr double allowed_share = 0.4;

void ChargeSitesElectrode::init()
{
  std::array<double, 2> sums{};
  for (int i = 0; i < atom->nlocal; ++i) {
    if (atom->q[i] == 0.0 || (atom->mask[i] & groups_without_charge)) continue;
    sums[0] += se1p::square(atom->q[i]);
    sums[1] += 1.0;
  }
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), 2, MPI_DOUBLE, MPI_SUM, world);
  const double typical = std::sqrt(sums[0] / std::max(sums[1], 1.0));
  allowance = allowed_share * std::max(force->qelectron, typical);
}

const se1p::Charges &ChargeSitesElectrode::expected_charges()
{
  expected = sites;
  for (std::size_t site = 0; site < owners.size(); ++site) {
    if (!(atom->mask[owners[site]] & groups_without_charge)) continue;
    // The sign belongs to the place, so that the parameters do not depend on IDs or ranks.
    std::uint64_t lot = 0;
    for (const double x : sites.position[site])
      lot = se1p::scramble(lot ^ std::llround(10.0 * x / force->angstrom));
    expected.charge[site] += lot % 2 == 0 ? allowance : -allowance;
  }
  return expected;
}

double ChargeSitesElectrode::memory_usage() const
{
  return ChargeSites::memory_usage() +
      static_cast<double>(se1p::bytes_of(expected.position, expected.charge));
}
