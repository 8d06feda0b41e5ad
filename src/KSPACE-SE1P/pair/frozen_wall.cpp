// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/frozen_wall.h"

#include "atom.h"
#include "comm.h"
#include "update.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

using namespace LAMMPS_NS;

void FrozenWall::restart(std::vector<int> left_out_types)
{
  still.restart(std::move(left_out_types));
  is_used = is_given_up = false;
  last_new_coefficients = -1;
}

bool FrozenWall::follow(const Changes &changes, const Forces &forces)
{
  if (is_given_up) return false;
  const auto on_any_rank = [this](bool holds) {
    int flag = holds;
    MPI_Allreduce(MPI_IN_PLACE, &flag, 1, MPI_INT, MPI_MAX, world);
    return flag != 0;
  };

  if (still.watch()) {
    const bool was_used = is_used;
    is_used = still.found.has_value();
    // The script may have excluded these pairs already.
    if (is_used && !on_any_rank(sum(forces()))) is_used = false;
    return is_used || was_used;
  }
  if (!is_used) return false;

  if (changes.of_coefficients) {
    constexpr bigint least_steps = 50;    // between two changes, for the sum to pay
    const bigint before = std::exchange(last_new_coefficients, update->ntimestep);
    is_given_up = before >= 0 && update->ntimestep - before < least_steps;
    is_used = !is_given_up;
    if (is_given_up) return true;
  }

  bool is_stale = changes.of_coefficients || still.periods() != summed_periods;
  if (changes.of_lists) {
    is_stale = on_any_rank(!find_again()) || is_stale;
  } else {
    const double least_move = still.least_move();
    is_stale = is_stale || changes.of_atoms ||
        !std::all_of(states.begin(), states.end(), [&](const State &state) {
                 return is_unmoved(state, state.index, least_move);
               });
  }
  if (is_stale) sum(forces());
  return false;
}

std::vector<FrozenWall::State> FrozenWall::present_states() const
{
  const AtomSet &wall = still.found.value().atoms;
  std::vector<State> found;
  for (int i = 0; i < atom->nlocal + atom->nghost; ++i) {
    if (!wall.has(atom->type[i], atom->mask[i])) continue;
    const int specials = i < atom->nlocal && atom->molecular == Atom::MOLECULAR
        ? atom->nspecial[i][2] + 256 * atom->nspecial[i][0]
        : 0;
    found.push_back({i,
                     atom->tag[i],
                     atom->type[i],
                     atom->mask[i],
                     specials,
                     {atom->x[i][0], atom->x[i][1], atom->x[i][2]},
                     atom->q ? atom->q[i] : 0.0});
  }
  return found;
}

bool FrozenWall::is_unmoved(const State &state, int index, double least_move) const
{
  const double *x = atom->x[index];
  const auto &[a, b, c] = state.position;
  return std::abs(x[0] - a) + std::abs(x[1] - b) + std::abs(x[2] - c) <= least_move &&
      (!atom->q || atom->q[index] == state.charge || !still.found->keep_charges);
}

bool FrozenWall::find_again()
{
  std::vector<State> now = present_states();
  const std::size_t own = std::count_if(
      now.begin(), now.end(), [this](const State &state) { return state.index < atom->nlocal; });
  if (own != results.size()) return false;

  const auto is_same_atom = [](const State &a, const State &b) { return a.tag == b.tag; };
  const auto own_end = now.begin() + static_cast<std::ptrdiff_t>(own);
  if (!std::equal(now.begin(), own_end, states.begin(), is_same_atom)) {
    std::unordered_map<tagint, std::size_t> place_of;
    for (std::size_t n = 0; n < own; ++n) place_of[states[n].tag] = n;
    const std::vector<State> old_states = states;
    const std::vector<Result> old_results = results;
    for (std::size_t n = 0; n < own; ++n) {
      const auto found = place_of.find(now[n].tag);
      if (found == place_of.end()) return false;
      states[n] = old_states[found->second];
      results[n] = old_results[found->second];
    }
  }

  const double least_move = still.least_move();
  for (std::size_t n = 0; n < own; ++n) {
    const State &old = states[n];
    if (old.type != now[n].type || old.mask != now[n].mask || old.specials != now[n].specials ||
        !is_unmoved(old, now[n].index, least_move))
      return false;
    now[n].position = old.position;    // so that small moves cannot add up
  }
  states = std::move(now);
  return true;
}

bool FrozenWall::sum(const std::vector<Force> &forces)
{
  states = present_states();
  summed_periods = still.periods();
  results.clear();
  totals = {};
  if (atom->nlocal == 0) return false;

  const std::size_t count = atom->nlocal + atom->nghost;
  std::vector<se1p::Vec3> f(count);
  std::vector<double> energies(count);
  std::vector<se1p::Tensor> virials(count);
  const se1p::PairArrays arrays{atom->x[0],      atom->q,           atom->type, f[0].data(),
                                energies.data(), virials[0].data(), true,       true};
  picker.take_all_atoms();
  bool has_pairs = false;
  for (const auto &[interaction, types, special_factors] : forces) {
    const bool of_charges = interaction.is_of_charges();
    const AtomSet *wall = atoms(of_charges);
    if (!wall) continue;
    se1p::PairSum once(interaction, 0.0, se1p::Precision::full, 0.0, comm->nthreads);
    se1p::PairSites &sites = once.change_sites();
    picker.pick({types, of_charges, special_factors, 0, nullptr, false, wall, true}, sites);
    sites.ghosts_are_mutual = true;
    has_pairs = has_pairs || sites.own > 0;
    totals[of_charges].add(once.add(arrays));
  }
  for (const State &state : states)
    if (const int i = state.index; i < atom->nlocal)
      results.push_back({f[i], energies[i], virials[i]});
  return has_pairs;
}

void FrozenWall::add(const se1p::PairArrays &arrays, se1p::PairTotals &van_der_waals,
                     se1p::PairTotals &coulomb) const
{
  if (!is_used) return;
  van_der_waals.add(totals[0]);
  coulomb.add(totals[1]);
  for (std::size_t n = 0; n < results.size(); ++n) {
    const std::size_t i = states[n].index;
    for (int axis = 0; axis < 3; ++axis) arrays.forces[3 * i + axis] += results[n].force[axis];
    if (arrays.energies) arrays.energies[i] += results[n].energy;
    for (int c = 0; arrays.virials && c < 6; ++c) arrays.virials[6 * i + c] += results[n].virial[c];
  }
}
