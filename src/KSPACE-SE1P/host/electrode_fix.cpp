// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/electrode_fix.h"

#include "host/optional_members.h"

#include "atom.h"
#include "fix.h"
#include "input.h"
#include "modify.h"
#include "variable.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace LAMMPS_NS {

/// By the instance of the fix, which outlasts a kspace style.
static thread_local std::map<int, int> listed_atoms;

// The keyword makes the fix define a field, and a variable for that.
bool ElectrodeFix::has_finite_field() const
{
  const std::string id = fix.id;
  return modify->get_fix_by_id(id + "_efield") &&
      input->variable->find((id + "_ffield_zfield").c_str()) >= 0;
}

std::optional<double> ElectrodeFix::total_after_solve(const bigint &solves) const
{
  const std::vector<double> kept(atom->q, atom->q + atom->nlocal + atom->nghost);
  const bigint before = solves;
  fix.pre_force(0);
  double total = std::accumulate(atom->q, atom->q + atom->nlocal, 0.0);
  MPI_Allreduce(MPI_IN_PLACE, &total, 1, MPI_DOUBLE, MPI_SUM, world);
  std::copy(kept.begin(), kept.end(), atom->q);
  return solves > before ? std::optional(total) : std::nullopt;
}

void ElectrodeFix::note_listed_atoms() const
{
  if (const std::optional<int> instance = instance_of(fix)) listed_atoms[*instance] = own_atoms();
}

bool ElectrodeFix::has_unlisted_atoms() const
{
  const std::optional<int> instance = instance_of(fix);
  return own_atoms() > (instance ? listed_atoms[*instance] : 0);
}

int ElectrodeFix::own_atoms() const
{
  return static_cast<int>(std::count_if(atom->mask, atom->mask + atom->nlocal,
                                        [this](int groups) { return groups & fix.groupbit; }));
}

}    // namespace LAMMPS_NS
