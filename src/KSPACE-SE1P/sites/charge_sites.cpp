// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/charge_sites.h"

#include "core/math/numerics.h"
#include "host/nearest_image.h"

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
  m_site_count = 0;
  sites.position.resize(count);
  sites.charge.resize(count);

  se1p::Vec3 origin = axes.origin(*domain);
  for (int axis = 0; axis < 3; ++axis) origin[axis] += shift[axis];
  se1p::parallel_for(
      comm->nthreads, count,
      [axes, origin, q, atoms = owners.data(), all_x = nlocal > 0 ? atom->x[0] : nullptr,
       positions = sites.position.data(), charges = sites.charge.data()](std::size_t site) {
        const std::size_t i = atoms[site];
        const double *x = all_x + 3 * i;
        positions[site] = {x[axes[0]] - origin[0], x[axes[1]] - origin[1], x[axes[2]] - origin[2]};
        charges[site] = q[i];
      });
}

void ChargeSites::displace(const SolverAxes &axes)
{
  if (!has_m_sites) return;
  // The molecules of the last call stay in their places, and mostly still hold.
  if (m_sites.size() <= owners.size()) m_sites.resize(atom->nmax + 1);
  std::size_t count = 0;
  const int *type = atom->type, oxygen = water.type_oxygen, hydrogen = water.type_hydrogen;
  for (std::size_t site = 0; site < owners.size(); ++site) {
    m_sites[count].site = site;
    count += type[owners[site]] == oxygen ? 1 : 0;
  }
  m_site_count = count;

  const auto is_hydrogen = [=, nearest = NearestImage(*atom, *domain), tag = atom->tag,
                            all = atom->nlocal + atom->nghost](int i, int of_oxygen, int which) {
    return i >= 0 && i < all && tag[i] == tag[of_oxygen] + 1 + which && type[i] == hydrogen &&
        nearest.is_surely(of_oxygen, i);
  };
  std::atomic<bool> broken{false};
  se1p::parallel_for(comm->nthreads, count, [&](std::size_t n) {
    auto &[site, molecule] = m_sites[n];
    const int i = molecule.oxygen = owners[site];
    if (!is_hydrogen(molecule.hydrogens[0], i, 0) || !is_hydrogen(molecule.hydrogens[1], i, 1)) {
      molecule = water.molecule_of(i);
      if (!water.has_hydrogens(molecule)) {
        broken = true;
        return;
      }
    }
    for (int axis = 0; axis < 3; ++axis)
      sites.position[site][axis] += water.offset(atom->x, molecule, axes[axis]);
  });
  // An error must not be raised in a thread.
  for (std::size_t n = 0; broken && n < count; ++n) water.check(m_sites[n].molecule);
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
