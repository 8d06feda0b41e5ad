// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/m_sites.h"

#include "core/parallel/threads.h"

#include "atom.h"
#include "comm.h"
#include "error.h"

using namespace LAMMPS_NS;

void MSites::find_molecules(const se1p::PairSites &sites)
{
  molecules.clear();
  lone_oxygens.clear();
  for (const int i : sites.atom) {
    if (atom->type[i] != water.type_oxygen) continue;
    const Tip4pWater::Molecule molecule = water.molecule_of(i);
    if (i >= atom->nlocal && !water.is_whole(molecule)) {
      lone_oxygens.push_back(i);
      continue;
    }
    water.check(molecule);
    molecules.push_back(molecule);
  }
}

template <std::size_t Width> void MSites::deal(const std::vector<double> &values, double *to) const
{
  se1p::parallel_for(comm->nthreads, values.size(),
                     [to, from = values.data()](std::size_t n) { to[n] += from[n]; });
  for (const Tip4pWater::Molecule &molecule : molecules) {
    std::array<double, Width> of_site;
    std::copy_n(&values[Width * molecule.oxygen], Width, of_site.begin());
    water.share_out(molecule, [&](std::size_t i, double weight) {
      for (std::size_t c = 0; c < Width; ++c) to[Width * i + c] += weight * of_site[c];
    });
  }
}

const double *MSites::place(const double *atom_positions)
{
  const std::size_t count = atom->nlocal + atom->nghost;
  const int threads = comm->nthreads;
  positions.resize(3 * count);
  se1p::parallel_for(
      threads, positions.size(),
      [to = positions.data(), from = atom_positions](std::size_t n) { to[n] = from[n]; });
  se1p::parallel_for(threads, molecules.size(), [this](std::size_t n) {
    const Tip4pWater::Molecule &molecule = molecules[n];
    for (int axis = 0; axis < 3; ++axis)
      positions[std::size_t{3} * molecule.oxygen + axis] += water.offset(atom->x, molecule, axis);
  });
  return positions.data();
}

se1p::PairTotals MSites::add(const Sum &sum, const se1p::PairArrays &arrays)
{
  const std::size_t count = atom->nlocal + atom->nghost;
  const int threads = comm->nthreads;
  const auto cleared = [count, threads](std::vector<double> &values, std::size_t width) {
    values.resize(width * count);
    se1p::parallel_for(threads, values.size(),
                       [to = values.data()](std::size_t n) { to[n] = 0.0; });
    return values.data();
  };
  se1p::PairArrays of_sites = arrays;
  of_sites.positions = place(arrays.positions);
  of_sites.forces = cleared(forces, 3);
  if (arrays.energies) of_sites.energies = cleared(energies, 1);
  if (arrays.virials) of_sites.virials = cleared(virials, 6);
  const se1p::PairTotals totals = sum(of_sites);

  for (const std::size_t i : lone_oxygens)
    if (forces[3 * i] != 0.0 || forces[3 * i + 1] != 0.0 || forces[3 * i + 2] != 0.0)
      error->one(FLERR,
                 "TIP4P hydrogen is missing for an oxygen within the cutoff: lengthen the "
                 "communication cutoff with comm_modify, or build the lists more often");
  deal<3>(forces, arrays.forces);
  if (arrays.energies) deal<1>(energies, arrays.energies);
  if (arrays.virials) deal<6>(virials, arrays.virials);
  return totals;
}
