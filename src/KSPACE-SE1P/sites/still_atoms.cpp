// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/still_atoms.h"

#include "atom.h"
#include "domain.h"
#include "group.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <utility>

using namespace LAMMPS_NS;

/// Summing a wall apart costs about as much as some steps, which a shorter run does not earn back.
static constexpr long least_steps = 20, steps_between_looks = 200;
static constexpr double least_share = 0.03;
static constexpr int group_bits = 32;

void StillAtoms::restart(std::vector<int> left_out_types)
{
  left_out = std::move(left_out_types);
  found.reset();
  last_step.reset();
  steps = 0;
  next_look = update->laststep - update->ntimestep >= least_steps ? 0 : least_steps;
  is_looking = false;
}

double StillAtoms::least_move() const
{
  double extent = 0.0;
  for (int axis = 0; axis < 3; ++axis)
    extent = std::max({extent, std::abs(domain->boxlo[axis]), std::abs(domain->boxhi[axis])});
  return 4.0e-15 * extent;
}

std::array<double, 6> StillAtoms::periods() const
{
  const double *h = domain->h;
  const int *is = domain->periodicity;
  return {is[0] * h[0], is[1] * h[1], is[2] * h[2], is[2] * h[3], is[2] * h[4], is[1] * h[5]};
}

bool StillAtoms::watch()
{
  if (std::exchange(last_step, update->ntimestep) == update->ntimestep || !atom->tag_enable)
    return false;
  if (std::exchange(is_looking, false)) {
    const std::optional<Found> now = compare();
    return !(std::exchange(found, now) == now);
  }
  if (steps++ < next_look) return false;
  next_look = steps + steps_between_looks;
  before.resize(atom->nlocal);
  for (int i = 0; i < atom->nlocal; ++i)
    before[i] = {
        atom->tag[i], {atom->x[i][0], atom->x[i][1], atom->x[i][2]}, atom->q ? atom->q[i] : 0.0};
  periods_before = periods();
  is_looking = true;
  return false;
}

std::optional<StillAtoms::Found> StillAtoms::compare() const
{
  if (periods() != periods_before) return std::nullopt;    // the images have moved

  // For each type and then each group: whether an atom was seen, has moved, or has another charge.
  // One that LAMMPS has put in another place is not seen.
  enum { seen, moved, recharged, kinds_of_flag };
  const std::size_t first_group = atom->ntypes + 1;
  std::vector<std::array<int, kinds_of_flag>> flags(first_group + group_bits);
  std::array<unsigned, kinds_of_flag> masks{};
  const double limit = least_move();
  for (int i = 0; i < std::min(atom->nlocal, static_cast<int>(before.size())); ++i) {
    if (before[i].tag != atom->tag[i]) continue;
    double move = 0.0;
    for (int axis = 0; axis < 3; ++axis)
      move += std::abs(atom->x[i][axis] - before[i].position[axis]);
    const std::array<bool, kinds_of_flag> holds{true, move > limit,
                                                atom->q && atom->q[i] != before[i].charge};
    for (int flag = 0; flag < kinds_of_flag; ++flag) {
      flags[atom->type[i]][flag] |= holds[flag];
      if (holds[flag]) masks[flag] |= atom->mask[i];
    }
  }
  for (int bit = 0; bit < group_bits; ++bit)
    for (int flag = 0; flag < kinds_of_flag; ++flag)
      flags[first_group + bit][flag] = static_cast<int>(masks[flag] >> bit & 1U);
  MPI_Allreduce(MPI_IN_PLACE, flags.data(), static_cast<int>(flags.size() * kinds_of_flag), MPI_INT,
                MPI_MAX, world);

  Found still{{std::vector(first_group, AtomSet::by_group)}, true};
  for (std::size_t n = 1; n < flags.size(); ++n) {
    if (!flags[n][seen] || flags[n][moved] || (n >= first_group && group->dynamic[n - first_group]))
      continue;
    if (n < first_group)
      still.atoms.types[n] = AtomSet::all;
    else
      still.atoms.groups |= group->bitmask[n - first_group];
    if (flags[n][recharged]) still.keep_charges = false;
  }
  for (const int type : left_out) still.atoms.types[type] = AtomSet::none;

  double &count = still.count;
  for (int i = 0; i < atom->nlocal; ++i) count += still.atoms.has(atom->type[i], atom->mask[i]);
  MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_DOUBLE, MPI_SUM, world);
  if (count <= least_share * static_cast<double>(atom->natoms)) return std::nullopt;
  return still;
}
