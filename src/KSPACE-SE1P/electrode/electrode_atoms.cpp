// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/electrode_atoms.h"

#include "core/math/text.h"
#include "sites/solver_axes.h"

#include "atom.h"
#include "group.h"

#include <algorithm>

using namespace LAMMPS_NS;

bool ElectrodeAtoms::find()
{
  const bool are_others = numbers.empty() || !find_members();
  if (are_others) {
    renumber();
    find_members();
  }
  places.clear();
  for (const Member &member : members) places.push_back(member.number);
  halo.emplace(ranks, numbers.size(), places);
  return are_others;
}

void ElectrodeAtoms::give_to_members(const se1p::ElectrodeVector &values, double *by_atom)
{
  halo.value().gather(values, entries);
  for (std::size_t n = 0; n < members.size(); ++n) by_atom[members[n].atom] = entries[places[n]];
}

void ElectrodeAtoms::sum_over_members(const double *by_atom, se1p::ElectrodeVector &sums)
{
  entries.assign(halo.value().size(), 0.0);
  for (std::size_t n = 0; n < members.size(); ++n) entries[places[n]] += by_atom[members[n].atom];
  sums.assign(se1p::share_of(numbers.size(), ranks.rank(), ranks.size()).size(), 0.0);
  halo->add_to(entries, sums);
}

bool ElectrodeAtoms::find_members()
{
  std::vector<int> bits;
  for (std::size_t g = 0; g < arguments.groups.size(); ++g) bits.push_back(arguments.bit(g));
  const int any = arguments.all_bits();
  members.clear();
  own = 0;
  bigint unknown = 0;
  for (int i = 0; i < atom->nlocal + atom->nghost; ++i) {
    if (!(atom->mask[i] & any)) continue;
    const std::size_t g = std::find(bits.begin(), bits.end(), atom->mask[i] & any) - bits.begin();
    const auto found = numbers.find(atom->tag[i]);
    if (g == bits.size() || found == numbers.end() || !electrodes.atoms[g].holds(found->second)) {
      ++unknown;
      continue;
    }
    members.push_back({i, found->second});
    if (i < atom->nlocal) ++own;
  }
  std::array<bigint, 2> counts{static_cast<bigint>(own), unknown};
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), 2, MPI_LMP_BIGINT, MPI_SUM, world);
  return counts[0] == static_cast<bigint>(numbers.size()) && counts[1] == 0;
}

void ElectrodeAtoms::renumber()
{
  std::unordered_map<tagint, std::uint32_t> fresh;
  numbers.clear();    // they stay so after an error
  electrodes = {};
  // An empty electrode can have a potential, but no charge.
  const bool needs_all = arguments.kind != ElectrodeArguments::Kind::conp || arguments.finite_field;
  for (std::size_t g = 0; g < arguments.groups.size(); ++g) {
    std::vector<tagint> tags;
    for (int i = 0, bit = arguments.bit(g); i < atom->nlocal; ++i)
      if (atom->mask[i] & bit) tags.push_back(atom->tag[i]);
    tags = ranks.gather_all(tags);
    const char *name = group->names[arguments.groups[g]];
    if (tags.empty() && needs_all) arguments.refuse(se1p::text("has no atoms in the group ", name));
    std::sort(tags.begin(), tags.end());
    electrodes.atoms.push_back({fresh.size(), fresh.size() + tags.size()});
    for (const tagint tag : tags)
      if (!fresh.emplace(tag, fresh.size()).second)
        arguments.refuse(se1p::text("has atom ", tag, " of the group ", name,
                                    " in two electrodes: their groups must not overlap"));
  }
  if (fresh.empty()) arguments.refuse("has no atoms in any of its groups");
  numbers.swap(fresh);
  states.assign(numbers.size(), {});
}

bool ElectrodeAtoms::follow()
{
  const SolverAxes axes(*domain);
  const se1p::Vec3 origin = axes.origin(*domain);
  const se1p::UnitCell cell = axes.cell(*domain);
  std::vector<double> hardness(atom->ntypes + 1,
                               arguments.hardness.empty() ? added_hardness : -1.0);
  for (const auto &[type, value] : arguments.hardness) hardness[type] = value + added_hardness;
  const double *etas = arguments.eta_property < 0 ? nullptr : atom->dvector[arguments.eta_property];
  const double width = etas ? 0.0 : 1.0 / arguments.eta;
  const auto state_of = [&](int i) {
    const se1p::Vec3 x = axes.turned(atom->x[i]);
    return State{x[0] - origin[0], x[1] - origin[1], x[2] - origin[2], etas ? 1.0 / etas[i] : width,
                 hardness[atom->type[i]]};
  };

  int changed = cell != electrodes.cell || electrodes.size() != states.size();
  for (std::size_t n = 0; n < own && !changed; ++n)
    changed = state_of(members[n].atom) != states[members[n].number];
  MPI_Allreduce(MPI_IN_PLACE, &changed, 1, MPI_INT, MPI_MAX, world);
  if (!changed) return false;

  std::fill(states.begin(), states.end(), State{});
  for (std::size_t n = 0; n < own; ++n) states[members[n].number] = state_of(members[n].atom);
  MPI_Allreduce(MPI_IN_PLACE, states.data(),
                static_cast<int>(states.size() * std::tuple_size_v<State>), MPI_DOUBLE, MPI_SUM,
                world);
  electrodes.cell = cell;
  electrodes.position.clear();    // it stays so after an error
  check_states();
  electrodes.width.clear();
  electrodes.hardness.clear();
  for (const State &state : states) {
    electrodes.position.push_back({state[0], state[1], state[2]});
    electrodes.width.push_back(state[3]);
    electrodes.hardness.push_back(state[4]);
  }
  return true;
}

void ElectrodeAtoms::check_states() const
{
  for (const auto &[x, y, z, width, hardness] : states) {
    if (!std::isfinite(x + y + z))
      arguments.refuse("has an atom whose position is not finite: the simulation is unstable");
    if (!(width > 0.0 && std::isfinite(width)))
      arguments.refuse("needs a positive eta for every electrode atom: give each one with set");
    if (hardness < 0.0)
      arguments.refuse("needs fix_modify tf for every type of electrode atom, or for none");
  }
}

std::vector<double> ElectrodeAtoms::total_charges() const
{
  std::vector<double> totals(arguments.groups.size());
  for (std::size_t g = 0; g < totals.size(); ++g)
    for (std::size_t n = 0; n < own; ++n)
      if (electrodes.atoms[g].holds(members[n].number)) totals[g] += atom->q[members[n].atom];
  MPI_Allreduce(MPI_IN_PLACE, totals.data(), static_cast<int>(totals.size()), MPI_DOUBLE, MPI_SUM,
                world);
  return totals;
}

std::size_t ElectrodeAtoms::memory_bytes() const
{
  constexpr std::size_t bytes_a_number = 4 * sizeof(void *);
  return se1p::bytes_of(electrodes, members, states, halo, places, entries) +
      bytes_a_number * numbers.size();
}
