// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/charge_sites.h"

#include "core/math/numerics.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "force.h"

#include <algorithm>
#include <atomic>

using namespace LAMMPS_NS;

void ChargeSites::init(bool tip4p)
{
  has_m_sites = tip4p;
  if (tip4p) water.init(std::string("Kspace style ") + force->kspace_style);
}

void ChargeSites::collect(const SolverAxes &axes, const se1p::Vec3 &shift)
{
  const double *q = atom->q;
  const int *mask = atom->mask;
  const int nlocal = atom->nlocal, always = groups_without_charge;
  // Sized by LAMMPS's own capacity, so that atoms that come and go cause no allocation.
  owners.reserve(atom->nmax);
  owners.resize(nlocal);
  std::size_t count = 0;
  for (int i = 0; i < nlocal; ++i) {
    owners[count] = i;
    count += q[i] != 0.0 || (always != 0 && (mask[i] & always) != 0) ? 1 : 0;
  }
  owners.resize(count);
  m_sites.clear();
  sites.position.resize(count);
  sites.charge.resize(count);

  se1p::Vec3 origin = axes.origin(*domain);
  for (int axis = 0; axis < 3; ++axis) origin[axis] += shift[axis];
  se1p::parallel_for(comm->nthreads, count, [&](std::size_t site) {
    const int i = owners[site];
    const double *x = atom->x[i];
    sites.position[site] = {x[axes[0]] - origin[0], x[axes[1]] - origin[1], x[axes[2]] - origin[2]};
    sites.charge[site] = q[i];
  });
}

void ChargeSites::displace(const SolverAxes &axes)
{
  if (!has_m_sites) return;
  for (std::size_t site = 0; site < owners.size(); ++site)
    if (atom->type[owners[site]] == water.type_oxygen) m_sites.push_back({site, {}});
  std::atomic<bool> broken{false};
  se1p::parallel_for(comm->nthreads, m_sites.size(), [&](std::size_t n) {
    auto &[site, molecule] = m_sites[n];
    molecule = water.molecule_of(owners[site]);
    if (!water.has_hydrogens(molecule)) {
      broken = true;
      return;
    }
    for (int axis = 0; axis < 3; ++axis)
      sites.position[site][axis] += water.offset(atom->x, molecule, axes[axis]);
  });
  // An error must not be raised in a thread.
  if (broken)
    for (const MSite &m : m_sites) water.check(m.molecule);
}

void ChargeSites::send_ghost_forces() const
{
  comm->reverse_comm();
  if (atom->nghost == 0) return;
  const std::size_t values = std::size_t{3} * atom->nghost;
  std::fill_n(atom->f[atom->nlocal], values, 0.0);
  if (atom->torque_flag) std::fill_n(atom->torque[atom->nlocal], values, 0.0);
}

double ChargeSites::memory_usage() const
{
  return static_cast<double>(
      se1p::bytes_of(sites.position, sites.charge, sites.takes_net_force, owners, m_sites));
}
