// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/charge_sites_electrode.h"
#include "core/green/potential_matrix.h"
#include "core/search/bounds.h"

#include "core/math/numerics.h"

#include "atom.h"
#include "comm.h"
#include "force.h"

#include <algorithm>

using namespace LAMMPS_NS;

/// With random signs, a share of an ion's charge on each atom causes the errors of a uniform charge
/// of a quarter of that. The simd fixes allow for a real electrode at a few volts. The stock fixes
/// spend so little of their step on the mesh that they can allow for more than any holds.
static constexpr double simd_share = 0.15, stock_share = 0.4;

void ChargeSitesElectrode::set_electrodes(int groups, bool of_stock_fix)
{
  groups_without_charge = groups;
  allowed_share = of_stock_fix ? stock_share : simd_share;
}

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
                                          int sensor_bit, const double *charges, double *potentials)
{
  strengths.resize(sites.size());
  sensors.resize(sites.size());
  se1p::parallel_for(comm->nthreads, sites.size(), [&, mask = atom->mask](std::size_t site) {
    strengths[site] = charges[owners[site]];
    sensors[site] = static_cast<char>((mask[owners[site]] & sensor_bit) != 0);
  });
  const std::vector<se1p::Field> &fields = solver.probe(expected, cell, strengths, sensors);
  for (std::size_t site = 0; site < fields.size(); ++site)
    if (sensors[site]) potentials[owners[site]] += fields[site].potential;
}

void ChargeSitesElectrode::add_matrix(const bigint *row_of_atom, const se1p::UnitCell &cell,
                                      double xi, se1p::Solver &solver, double **matrix)
{
  if (cell.periods() != 1) return add_matrix_by_solves(row_of_atom, cell, solver, matrix);
  struct Row {
    bigint number;
    se1p::Vec3 position;
  };
  std::vector<Row> mine;
  for (std::size_t site = 0; site < sites.size(); ++site)
    if (const bigint number = row_of_atom[owners[site]]; number >= 0)
      mine.push_back({number, sites.position[site]});
  const se1p::Communicator ranks(world);
  const std::vector<Row> all = ranks.gather_all(mine);
  std::vector<se1p::Vec3> positions(all.size());
  for (const Row &row : all) positions.at(row.number) = row.position;
  se1p::add_potential_matrix(ranks, std::move(positions), cell.period(), xi, solver.settings(),
                             matrix);
}

/// One solve a column, which takes far less time than the fix needs to invert the matrix.
void ChargeSitesElectrode::add_matrix_by_solves(const bigint *row_of_atom,
                                                const se1p::UnitCell &cell, se1p::Solver &solver,
                                                double **matrix)
{
  strengths.resize(sites.size());
  std::vector<char> has_row(sites.size());
  bigint own_rows = 0, rows = 0;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    has_row[site] = static_cast<char>(row_of_atom[owners[site]] >= 0);
    own_rows += has_row[site];
  }
  MPI_Allreduce(&own_rows, &rows, 1, MPI_LMP_BIGINT, MPI_SUM, world);

  const se1p::Charges &points = expected_charges();
  for (bigint column = 0; column < rows; ++column) {
    for (std::size_t site = 0; site < sites.size(); ++site)
      strengths[site] = row_of_atom[owners[site]] == column ? 1.0 : 0.0;
    const std::vector<se1p::Field> &fields = solver.probe(points, cell, strengths, has_row);
    for (std::size_t site = 0; site < sites.size(); ++site)
      if (has_row[site]) matrix[row_of_atom[owners[site]]][column] += fields[site].potential;
  }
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
