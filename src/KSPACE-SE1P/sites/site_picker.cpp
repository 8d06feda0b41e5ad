// SPDX-License-Identifier: GPL-2.0-or-later

#include "sites/site_picker.h"

#include "core/math/numerics.h"
#include "core/parallel/threads.h"
#include "host/nearest_image.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "force.h"
#include "group.h"
#include "neighbor.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

using namespace LAMMPS_NS;

bool SitePicker::follow(const std::function<void()> &send_to_ghosts)
{
  // LAMMPS counts its builds from zero again after the one that sets up a run.
  const std::pair builds(neighbor->ncalls, neighbor->lastcall);
  rebuilt =
      std::exchange(builds_seen, builds) != builds || (neighbor->ago == 0 && neighbor->ncalls == 0);
  if (rebuilt) take_atoms(send_to_ghosts);
  return rebuilt || atoms_have_changed();
}

void SitePicker::take_atoms(const std::function<void()> &send_to_ghosts)
{
  const bool in_grid = comm->layout != Comm::LAYOUT_TILED;
  double own = in_grid ? 0.0 : comm->me;
  for (int axis = 0; axis < 3; ++axis) {
    const double weight = std::pow(in_grid ? 65536.0 : 4096.0, 2 - axis);
    periods[axis] = weight * (in_grid ? comm->procgrid[axis] : comm->nprocs);
    if (in_grid) own += weight * comm->myloc[axis];
  }
  // Between runs, a command may have dropped ghosts that LAMMPS still sends.
  origins.assign(atom->nmax, own);
  const bool halved = send_to_ghosts && force->newton_pair;
  if (halved) send_to_ghosts();
  const int nall = atom->nlocal + atom->nghost;
  origins.resize(nall);

  const int included = group->bitmask[neighbor->includegroup];
  candidates.clear();
  for (int i = 0; i < nall; ++i)
    if ((i < atom->nlocal || !halved || origins[i] > own) && (atom->mask[i] & included))
      candidates.push_back(i);
  note_types_and_charges();
}

int SitePicker::pack(int count, const int *list, double *buffer, int pbc_flag, const int *pbc) const
{
  const double shift =
      pbc_flag ? pbc[0] * periods[0] + pbc[1] * periods[1] + pbc[2] * periods[2] : 0.0;
  for (int n = 0; n < count; ++n) buffer[n] = origins[list[n]] + shift;
  return count;
}

void SitePicker::unpack(int count, int first, const double *buffer)
{
  std::copy_n(buffer, count, origins.begin() + first);
}

void SitePicker::note_types_and_charges()
{
  known_types.assign(atom->type, atom->type + origins.size());
  uncharged.clear();
  if (!atom->q) return;
  std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(uncharged),
               [q = atom->q](int i) { return q[i] == 0.0; });
}

bool SitePicker::atoms_have_changed()
{
  const bool changed = !std::equal(known_types.begin(), known_types.end(), atom->type) ||
      std::any_of(uncharged.begin(), uncharged.end(), [q = atom->q](int i) { return q[i] != 0.0; });
  if (changed) note_types_and_charges();
  return changed;
}

std::array<double, 4> SitePicker::listed_bonds() const
{
  std::array<double, 4> factors{};
  std::transform(neighbor->special_flag, neighbor->special_flag + 4, factors.begin(),
                 [](int flag) { return flag == 0 ? 0.0 : 1.0; });
  return factors;
}

void SitePicker::pick(const Choice &choice, se1p::PairSites &sites)
{
  sites.atom.clear();
  site_of.assign(origins.size(), -1);
  auto next_uncharged = uncharged.begin();
  for (const int i : candidates) {
    const bool is_uncharged = next_uncharged != uncharged.end() && *next_uncharged == i;
    next_uncharged += is_uncharged ? 1 : 0;
    if (!choice.types.has(known_types[i]) || (choice.charged_only && (is_uncharged || !atom->q)))
      continue;
    if (choice.rule && !(atom->mask[i] & choice.groups)) continue;
    if (choice.within_wall && !choice.wall->has(known_types[i], atom->mask[i])) continue;
    site_of[i] = static_cast<int>(sites.size());
    sites.atom.push_back(i);
  }
  sites.own =
      std::lower_bound(sites.atom.begin(), sites.atom.end(), atom->nlocal) - sites.atom.begin();
  sites.ghosts_are_mutual = !force->newton_pair;
  sites.molecule.clear();
  if (neighbor->nex_mol > 0 || (choice.rule && atom->molecule))
    for (const int i : sites.atom) sites.molecule.push_back(atom->molecule[i]);
  set_rules(choice, sites);
  if (std::all_of(sites.rules.begin(), sites.rules.end(), std::logical_not<>()) &&
      (choice.rule || choice.wall))
    sites.own = 0;
  set_bonds(choice, sites);
}

void SitePicker::set_rules(const Choice &choice, se1p::PairSites &sites) const
{
  int groups = choice.groups;
  for (int n = 0; n < neighbor->nex_group; ++n)
    groups |= neighbor->ex1_bit[n] | neighbor->ex2_bit[n];
  for (int n = 0; n < neighbor->nex_mol; ++n) groups |= neighbor->ex_mol_bit[n];

  std::vector<Kind> kinds;
  std::vector<std::vector<std::uint32_t>> by_type(atom->ntypes + 1);
  const auto number_of = [&](const Kind &kind) {
    for (const std::uint32_t known : by_type[kind.type])
      if (kinds[known].groups == kind.groups && kinds[known].is_wall == kind.is_wall) return known;
    kinds.push_back(kind);
    return by_type[kind.type].emplace_back(kinds.size() - 1);
  };
  sites.kind.clear();
  for (const int i : sites.atom)
    sites.kind.push_back(
        number_of({known_types[i], atom->mask[i] & groups,
                   choice.wall && choice.wall->has(known_types[i], atom->mask[i])}));

  sites.kinds = kinds.size();
  sites.rules.clear();
  for (const Kind &a : kinds)
    for (const Kind &b : kinds) {
      std::uint8_t rule = choice.types.has(a.type, b.type) ? se1p::PairSites::always : 0;
      if (!choice.with_excluded) rule &= rule_for(a, b);
      if (a.is_wall && b.is_wall && !choice.within_wall) rule = 0;
      sites.rules.push_back(choice.rule ? rule & choice.rule(a.groups, b.groups) : rule);
    }
}

std::uint8_t SitePicker::rule_for(const Kind &a, const Kind &b) const
{
  using Sites = se1p::PairSites;
  if (neighbor->nex_type > 0 && neighbor->ex_type[a.type][b.type]) return 0;
  for (int n = 0; n < neighbor->nex_group; ++n) {
    const int first = neighbor->ex1_bit[n], second = neighbor->ex2_bit[n];
    if (((a.groups & first) && (b.groups & second)) || ((a.groups & second) && (b.groups & first)))
      return 0;
  }
  std::uint8_t rule = Sites::always;
  for (int n = 0; n < neighbor->nex_mol; ++n)
    if (a.groups & b.groups & neighbor->ex_mol_bit[n])
      rule &= neighbor->ex_mol_intra[n] ? Sites::between_molecules : Sites::within_molecule;
  return rule;
}

void SitePicker::set_bonds(const Choice &choice, se1p::PairSites &sites)
{
  sites.bonds.clear();
  if (atom->molecular == Atom::ATOMIC) return;
  found_bonds.resize(comm->nthreads);
  se1p::in_parallel(comm->nthreads, [&](int part) {
    Bonds bonds = std::move(found_bonds[part]);    // away from the other threads' cache lines
    find_bonds(choice, sites, se1p::share_of(sites.own, part, comm->nthreads), bonds);
    found_bonds[part] = std::move(bonds);
  });
  for (const Bonds &bonds : found_bonds)
    sites.bonds.insert(sites.bonds.end(), bonds.begin(), bonds.end());
}

void SitePicker::find_bonds(const Choice &choice, const se1p::PairSites &sites, se1p::Range own,
                            Bonds &bonds) const
{
  bonds.clear();
  const double *factors = choice.special_factors;
  const NearestImage nearest(*atom, *domain);
  for (std::uint32_t site = own.begin; site < own.end; ++site) {
    const int i = sites.atom[site];
    const double *x = atom->x[i];
    for (int n = 0, level = 1; n < atom->nspecial[i][2]; ++n) {
      while (n >= atom->nspecial[i][level - 1]) ++level;
      if (factors[level] == 1.0) continue;
      // LAMMPS goes by the first entry of a partner, should there be several.
      const tagint *partners = atom->special[i], tag = partners[n];
      if (tag < 1 || tag > atom->map_tag_max ||
          std::find(partners, partners + n, tag) != partners + n)
        continue;
      for (int j = atom->map(tag), next = -1; j >= 0 && choice.types.has(known_types[j]);
           j = next) {
        const bool is_only = nearest.is_surely(i, j);
        next = is_only ? -1 : atom->sametag[j];
        const double *y = atom->x[j];
        // An image that is more than half a period away is not the bonded one.
        if (site_of[j] > static_cast<int>(site) && sites.meet(site, site_of[j]) &&
            (is_only || !domain->minimum_image_check(x[0] - y[0], x[1] - y[1], x[2] - y[2])))
          bonds.push_back({site, static_cast<std::uint32_t>(site_of[j]), factors[level]});
      }
    }
  }
}
