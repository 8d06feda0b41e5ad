// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/charge_sites_electrode.h"
#include "core/math/numerics.h"
#include "core/search/bounds.h"

#include "atom.h"
#include "comm.h"
#include "force.h"

#include <algorithm>

using namespace LAMMPS_NS;

/// With random signs, a share of an ion's charge on each atom causes the errors of a uniform charge
/// of a quarter of that. This one allows for a real electrode at a few volts.
static constexpr double allowed_share = 0.15;

void ChargeSitesElectrode::init(bool tip4p)
{
  ChargeSites::init(tip4p);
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
  const double per_place = 10.0 / force->angstrom;
  constexpr double offset = 0.318;    // keeps round coordinates off the edges of the places
  for (std::size_t site = 0; site < owners.size(); ++site) {
    if (!(atom->mask[owners[site]] & groups_without_charge)) continue;
    // The sign belongs to the place, so that the parameters do not depend on IDs or ranks.
    std::uint64_t bits = 0;
    for (const double x : sites.position[site])
      bits = 1000003 * bits + static_cast<std::int64_t>(per_place * x + offset);
    bits = se1p::scramble(bits);
    expected.charge[site] += bits % 2 == 0 ? allowance : -allowance;
  }
  return expected;
}

void ChargeSitesElectrode::add_potentials(se1p::Solver &solver, const se1p::UnitCell &cell,
                                          const double *charges, double *potentials)
{
  strengths.resize(sites.size());
  sensors.resize(sites.size());
  se1p::parallel_for(comm->nthreads, sites.size(), [&, mask = atom->mask](std::size_t site) {
    strengths[site] = charges[owners[site]];
    sensors[site] = static_cast<char>((mask[owners[site]] & groups_without_charge) != 0);
  });
  const std::vector<se1p::Field> &fields = solver.probe(expected, cell, strengths, sensors);
  for (std::size_t site = 0; site < fields.size(); ++site)
    if (sensors[site]) potentials[owners[site]] += fields[site].potential;
}

auto ChargeSitesElectrode::reach(const SolverAxes &axes) const -> Reach
{
  const std::vector<se1p::Vec3> &positions = sites.position;
  const auto in_electrode = [&](std::size_t site) {
    return (atom->mask[owners[site]] & groups_without_charge) != 0;
  };
  se1p::Bounds bounds;
  for (std::size_t site = 0; site < positions.size(); ++site)
    if (in_electrode(site)) bounds.add({positions[site], positions[site]});
  MPI_Allreduce(MPI_IN_PLACE, bounds.low.data(), 3, MPI_DOUBLE, MPI_MIN, world);
  MPI_Allreduce(MPI_IN_PLACE, bounds.high.data(), 3, MPI_DOUBLE, MPI_MAX, world);

  std::array<double, 2> largest{};
  for (std::size_t site = 0; site < positions.size(); ++site) {
    se1p::Vec3 arm{};
    for (int axis = 0; axis < axes.open_axes(); ++axis)
      arm[axis] = positions[site][axis] - bounds.middle(axis);
    double &entry = largest[in_electrode(site) ? 0 : 1];
    entry = std::max(entry, std::hypot(arm[0], arm[1], arm[2]));
  }
  MPI_Allreduce(MPI_IN_PLACE, largest.data(), 2, MPI_DOUBLE, MPI_MAX, world);
  return {largest[0], largest[1]};
}

double ChargeSitesElectrode::memory_usage() const
{
  return ChargeSites::memory_usage() +
      static_cast<double>(se1p::bytes_of(expected.position, expected.charge, strengths, sensors));
}
