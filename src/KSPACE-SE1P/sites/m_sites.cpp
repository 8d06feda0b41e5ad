// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/m_sites.h"

#include "core/parallel/threads.h"

#include "atom.h"
#include "comm.h"
#include "error.h"

#include <algorithm>
#include <utility>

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

template <std::size_t Width> void MSites::set_aside(double *values, std::vector<double> &kept) const
{
  if (!values) return;
  kept.resize(Width * molecules.size());
  se1p::parallel_for(comm->nthreads, molecules.size(), [&, values](std::size_t n) {
    for (std::size_t c = 0; c < Width; ++c)
      kept[Width * n + c] = std::exchange(values[Width * molecules[n].oxygen + c], 0.0);
  });
}

template <std::size_t Width>
void MSites::deal(double *values, const std::vector<double> &kept) const
{
  if (!values) return;
  se1p::parallel_for(comm->nthreads, molecules.size(), [&, values](std::size_t n) {
    double *of_oxygen = values + Width * molecules[n].oxygen;
    std::array<double, Width> of_site;
    for (std::size_t c = 0; c < Width; ++c) {
      of_site[c] = of_oxygen[c];
      of_oxygen[c] += kept[Width * n + c];
    }
    water.share_out(molecules[n], [&](std::size_t i, double weight) {
      for (std::size_t c = 0; c < Width; ++c) values[Width * i + c] += weight * of_site[c];
    });
  });
}

void MSites::move_to_sites()
{
  homes.resize(molecules.size());
  se1p::parallel_for(comm->nthreads, molecules.size(), [this, x = atom->x](std::size_t n) {
    const Tip4pWater::Molecule &molecule = molecules[n];
    double *oxygen = x[molecule.oxygen];
    se1p::Vec3 site;
    for (int axis = 0; axis < 3; ++axis)
      site[axis] = oxygen[axis] + water.offset(x, molecule, axis);
    for (int axis = 0; axis < 3; ++axis) homes[n][axis] = std::exchange(oxygen[axis], site[axis]);
  });
}

void MSites::move_home() const
{
  se1p::parallel_for(comm->nthreads, molecules.size(), [this, x = atom->x](std::size_t n) {
    for (int axis = 0; axis < 3; ++axis) x[molecules[n].oxygen][axis] = homes[n][axis];
  });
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

// Copies of the arrays would cost several passes over all atoms and ghosts.
se1p::PairTotals MSites::add(const Sum &sum, const se1p::PairArrays &arrays)
{
  // Without newton, the force on a ghost may be any bits.
  lone_forces.assign(lone_oxygens.size(), {});
  const auto swap_lone_forces = [&] {
    for (std::size_t n = 0; n < lone_oxygens.size(); ++n)
      std::swap_ranges(lone_forces[n].begin(), lone_forces[n].end(),
                       arrays.forces + std::size_t{3} * lone_oxygens[n]);
  };
  swap_lone_forces();
  set_aside<3>(arrays.forces, forces);
  set_aside<1>(arrays.energies, energies);
  set_aside<6>(arrays.virials, virials);
  move_to_sites();
  se1p::PairTotals totals;
  try {
    totals = sum(arrays);
  } catch (...) {
    move_home();
    throw;
  }
  move_home();

  swap_lone_forces();
  for (const se1p::Vec3 &got : lone_forces)
    if (got != se1p::Vec3{})
      error->one(FLERR,
                 "TIP4P hydrogen is missing for an oxygen within the cutoff: lengthen the "
                 "communication cutoff with comm_modify, or build the lists more often");
  deal<3>(arrays.forces, forces);
  deal<1>(arrays.energies, energies);
  deal<6>(arrays.virials, virials);
  return totals;
}
