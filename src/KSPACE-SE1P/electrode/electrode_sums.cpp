// SPDX-License-Identifier: GPL-2.0-or-later

#include "electrode/electrode_sums.h"

#include "core/electrodes/conjugate_gradients.h"
#include "core/math/text.h"
#include "plan/pair_accuracy.h"
#include "plan/planner.h"
#include "plan/requirements.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "neighbor.h"
#include "pair.h"

#include <algorithm>
#include <utility>

using namespace LAMMPS_NS;

void ElectrodeSums::init(ElectrodeMesh &kspace)
{
  mesh = &kspace;
  has_m_sites = force->pair->tip4pflag != 0;
  if (has_m_sites) m_sites.water.init(arguments.subject());
  users_cutoff = coulomb_cutoff(*force, ErrorGuard(lmp));
  checked_exclusions = false;
  picker.restart();
  pairs.clear();
}

bool ElectrodeSums::follow_split()
{
  const auto &kspace = dynamic_cast<const PlannedKSpace &>(*force->kspace);
  const RealSpace wanted = kspace.real_space().value();
  const se1p::PrecisionPlan &plan = kspace.planner->precision();
  if (!pairs.empty() && splitting.xi() == force->kspace->g_ewald &&
      splitting.kind() == wanted.split && cutoff == wanted.cutoff && followed == &plan)
    return false;
  followed = &plan;
  cutoff = wanted.cutoff;
  splitting = {wanted.split, force->kspace->g_ewald, cutoff};
  // With the polynomial of the simd pair styles, the charges minimize the very energy of those.
  const se1p::Interaction interaction(polynomial_for(*force, splitting, cutoff, plan), 1.0,
                                      force->qelectron, users_cutoff);
  const se1p::Precision precision =
      plan.allows_single_grid ? se1p::Precision::automatic : se1p::Precision::full;
  const double budget = pair_rounding_share * se1p::ConjugateGradients::short_wave_share *
      potential_tolerance(*force);
  pairs.clear();
  for (int n = 0; n < 2; ++n)
    pairs.emplace_back(
        se1p::PairSum(interaction, neighbor->skin, precision, budget, comm->nthreads));
  return true;
}

void ElectrodeSums::pick_sites()
{
  se1p::TypePairs types(atom->ntypes);
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) types.add(i, j);
  const int bits = arguments.all_bits();
  constexpr int group_all = 1;
  int left_out = 0;
  for (const int partners : {2, 1}) {    // that are electrode atoms
    const auto rule = [=](int a, int b) -> std::uint8_t {
      return (a & bits ? 1 : 0) + (b & bits ? 1 : 0) == partners ? se1p::PairSites::always : 0;
    };
    SitePicker::Choice choice{types, false, force->special_coul,
                              partners == 2 ? bits : bits | group_all, rule};
    if (!checked_exclusions) picker.pick(choice, picked);
    const std::vector<std::uint8_t> rules_of_lammps = picked.rules;
    choice.with_excluded = true;
    picker.pick(choice, picked);
    left_out |= picked.rules != rules_of_lammps ? 1 : 0;
    pairs[2 - partners].set_sites(picked);
  }
  if (has_m_sites) m_sites.find_molecules(picked);

  if (std::exchange(checked_exclusions, true)) return;
  MPI_Allreduce(MPI_IN_PLACE, &left_out, 1, MPI_INT, MPI_MAX, world);
  if (left_out && comm->me == 0)
    error->warning(FLERR,
                   arguments.subject() +
                       " counts pairs that neigh_modify exclude takes from the pair style. The "
                       "potentials are right, but the energy and the forces lack those pairs");
}

void ElectrodeSums::take_widths()
{
  const std::vector<double> &all = atoms.electrodes.width;
  for (const auto &[i, number] : atoms.members) widths[i] = all[number];
  // The force of an overlap falls as exp(-r^2 / w^2).
  const double relative = force->kspace->accuracy / force->kspace->two_charge_force;
  const double in_widths = std::sqrt(-std::log(0.01 * relative));
  const double reach = in_widths * *std::max_element(all.begin(), all.end());
  const double longest = longest_overlap();
  pairs[0].set_reach(in_widths, std::min(std::sqrt(2.0) * reach, longest));
  pairs[1].set_reach(in_widths, std::min(reach, longest));
}

double ElectrodeSums::dropped_overlap() const
{
  const std::vector<double> &all = atoms.electrodes.width;
  const double width = std::sqrt(2.0) * *std::max_element(all.begin(), all.end());
  constexpr double just_beyond = 30.0;    // atoms of a sheet
  return just_beyond *
      se1p::Splitting(1.0 / width).real_space(se1p::square(longest_overlap())).energy;
}

double ElectrodeSums::longest_overlap() const { return std::max(cutoff, users_cutoff); }

void ElectrodeSums::place(bool rebuilt, bool moved)
{
  mesh->place_sites();
  if (follow_split() || rebuilt) {
    pick_sites();
    for (std::vector<double> *list : {&widths, &electrode_charges, &sums})
      list->assign(atom->nlocal + atom->nghost, 0.0);
    moved = true;
  }
  if (moved) take_widths();
  const double *x = atom->nlocal > 0 ? atom->x[0] : nullptr;
  try {
    pairs[0].place(x, widths.data(), moved);
    pairs[1].place(x && has_m_sites ? m_sites.place(x) : x, widths.data(), true);
  } catch (const se1p::Error &failure) {
    error->one(FLERR, se1p::text(arguments.subject(), ": ", failure.what()));
  }
}

void ElectrodeSums::potentials(const se1p::ElectrodeVector &charges, bool with_electrolyte,
                               se1p::ElectrodeVector &found)
{
  if (with_electrolyte) {
    all_charges.assign(atom->q, atom->q + sums.size());
    std::fill(sums.begin(), sums.end(), 0.0);
  }
  double *sources = with_electrolyte ? all_charges.data() : electrode_charges.data();
  atoms.give_to_members(charges, sources);
  for (const auto &[i, number] : atoms.members) sums[i] = 0.0;
  mesh->add_potentials(sources, sums.data());
  pairs[0].add_potentials(sources, sums.data());
  if (with_electrolyte) pairs[1].add_potentials(sources, sums.data());

  atoms.sum_over_members(sums.data(), found);
  const std::size_t first = se1p::share_of(atoms.electrodes.size(), comm->me, comm->nprocs).begin;
  const double smooth = splitting.self_potential();
  for (std::size_t n = 0; n < found.size(); ++n)
    found[n] += (atoms.electrodes.self_potential(first + n) - smooth) * charges[n];
}

se1p::PairTotals ElectrodeSums::add_forces(const se1p::PairArrays &arrays)
{
  const double constant = force->qqrd2e;
  const auto with_electrolyte = [&](const se1p::PairArrays &of_sites) {
    return pairs[1].add(of_sites, constant);
  };
  se1p::PairTotals totals = pairs[0].add(arrays, constant);
  totals.add(has_m_sites ? m_sites.add(with_electrolyte, arrays) : with_electrolyte(arrays));

  for (std::size_t n = 0; (arrays.total_energy || arrays.energies) && n < atoms.own; ++n) {
    const auto &[i, number] = atoms.members[n];
    const double own =
        0.5 * constant * atoms.electrodes.self_potential(number) * se1p::square(atom->q[i]);
    totals.energy += own;
    if (arrays.energies) arrays.energies[i] += own;
  }
  return totals;
}

std::size_t ElectrodeSums::memory_bytes() const
{
  return se1p::bytes_of(picker, m_sites, pairs, picked.atom, picked.kind, picked.molecule, widths,
                        all_charges, electrode_charges, sums);
}

double LAMMPS_NS::potential_tolerance(const Force &force)
{
  return 4.0 * force.angstrom * force.kspace->accuracy / (force.qqrd2e * force.qelectron);
}
