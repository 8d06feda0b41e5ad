// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/thole_damping.h"

#include "core/math/text.h"
#include "core/pairs/bonded_pairs.h"
#include "host/drude_pairs.h"

#include "atom.h"
#include "error.h"
#include "force.h"
#include "pair.h"

#include <algorithm>
#include <set>

using namespace LAMMPS_NS;

static double **decays_of(Pair &stock)
{
  int dimension = 0;
  return static_cast<double **>(stock.extract("ascreen", dimension));
}

std::optional<se1p::StockOnly> TholeDamping::obstacle(LAMMPS *lmp, Pair &stock)
{
  const Atom &atom = *lmp->atom;
  const std::optional<DrudePairs> pairs = drude_pairs(*lmp);
  std::set<Class> found;
  for (int i = 0; pairs && atom.q && i < atom.nlocal; ++i)
    if (pairs->roles[atom.type[i]] == DrudePairs::drude) found.emplace(atom.type[i], atom.q[i]);
  std::array<int, 2> problems{!pairs || !decays_of(stock), found.size() > se1p::most_drude_charges};
  MPI_Allreduce(MPI_IN_PLACE, problems.data(), 2, MPI_INT, MPI_MAX, lmp->world);
  if (problems[0]) return se1p::StockOnly::drude_layout;
  if (problems[1]) return se1p::StockOnly::drude_charges;
  return std::nullopt;
}

void TholeDamping::set_coefficients(Pair &stock, const se1p::TypePairs &covered,
                                    double coulomb_cutoff, double negligible_force)
{
  const int *roles = drude_pairs(*lmp).value().roles;
  se1p::TypePairs polarizable(atom->ntypes);
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j)
      if (covered.has(i, j) && roles[i] != DrudePairs::none && roles[j] != DrudePairs::none)
        polarizable.add(i, j);
  picked = picked && polarizable == types;
  types = std::move(polarizable);

  int dimension = 0;
  double **decays = decays_of(stock),
         **scales = coulomb_cutoff > 0.0
      ? nullptr
      : static_cast<double **>(stock.extract("scale", dimension));
  const std::size_t pitch = atom->ntypes + 1;
  coefficients.assign(pitch * pitch, {});
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      if (!types.has(i, j)) continue;
      const double cutoff = coulomb_cutoff > 0.0 ? coulomb_cutoff : std::sqrt(stock.cutsq[i][j]);
      const double scale = scales ? scales[i][j] : 1.0,
                   strength = std::abs(scale) * force->qqrd2e * se1p::square(force->qelectron);
      const auto matters = [&, decay = decays[i][j]](double r) {
        const double x = decay * r;
        return strength * (1.0 + x + 0.5 * x * x) * std::exp(-x) >= negligible_force * r * r;
      };
      constexpr int halvings = 8;
      coefficients[i * pitch + j] = coefficients[j * pitch + i] = {
          cutoff, se1p::largest_passing(0.25 * cutoff, cutoff, halvings, matters), scale,
          decays[i][j]};
    }
  undamped.reset();
}

void TholeDamping::pick(SitePicker &picker)
{
  // With these factors all bonded pairs are listed. Without damping, the form is minus Coulomb's
  // law.
  std::array<double, 4> factors{};
  std::transform(force->special_coul, force->special_coul + 4, factors.begin(),
                 [](double factor) { return factor - 1.0; });
  se1p::PairSites &sites = sum.change_sites();
  picker.pick({types, false, factors.data()}, sites);

  const DrudePairs pairs = drude_pairs(*lmp).value();
  sources.clear();
  for (const int i : sites.atom) {
    const tagint partner = pairs.partners[i];
    const bool is_core = pairs.roles[atom->type[i]] == DrudePairs::core;
    const int found = partner >= 1 && partner <= atom->map_tag_max ? atom->map(partner) : -1;
    if (found < 0 && i < atom->nlocal)
      error->one(FLERR, se1p::text("Drude partner of atom ", atom->tag[i], " not found"));
    sources.push_back(is_core ? found : i);
  }

  // The two charges of one dipole do not meet at all. The other bonded pairs stay in the kernel.
  bonded.clear();
  std::size_t dipoles = 0;
  for (const se1p::PairSites::Bond bond : sites.bonds)
    if (pairs.partners[sites.atom[bond.first]] == atom->tag[sites.atom[bond.second]])
      sites.bonds[dipoles++] = {bond.first, bond.second, 0.0};
    else if (bond.factor != 0.0)
      bonded.push_back(bond);
  sites.bonds.resize(dipoles);
  picked = true;
}

TholeDamping::Class TholeDamping::class_at(std::size_t site) const
{
  const int i = sum.sites().atom[site], source = sources[site];
  return {atom->type[i], source < 0 ? 0.0 : source == i ? atom->q[i] : -atom->q[source]};
}

void TholeDamping::classify()
{
  std::set<Class> found;
  for (std::size_t site = 0; site < sources.size(); ++site) found.insert(class_at(site));
  if (!undamped || !std::equal(found.begin(), found.end(), classes.begin(), classes.end())) {
    classes.assign(found.begin(), found.end());
    sum.set_interaction(interaction(true));
    undamped = interaction(false);
  }
  class_of.resize(atom->nlocal + atom->nghost);
  for (std::size_t site = 0; site < sources.size(); ++site)
    class_of[sum.sites().atom[site]] = static_cast<int>(
        std::lower_bound(classes.begin(), classes.end(), class_at(site)) - classes.begin());
}

se1p::Interaction TholeDamping::interaction(bool damped) const
{
  se1p::VanDerWaals forces{se1p::Thole{}, classes.size(), {}};
  for (const auto &[i, a] : classes)
    for (const auto &[j, b] : classes) {
      se1p::VanDerWaals::Pair &pair = forces.pairs.emplace_back();
      if (!types.has(i, j)) continue;
      const Coefficients &of_types = coefficients[i * (atom->ntypes + 1) + j];
      pair = {damped ? of_types.damped_cutoff : of_types.cutoff,
              {of_types.scale * force->qqrd2e * (a * b), damped ? of_types.decay : 0.0}};
    }
  return se1p::Interaction(forces);
}

se1p::PairTotals TholeDamping::add(SitePicker &picker, bool changed, se1p::PairArrays arrays)
{
  changed = changed || !picked;
  if (changed) pick(picker);
  for (std::size_t site = 0; !changed && site < sources.size(); ++site)
    changed = classes[class_of[sum.sites().atom[site]]] != class_at(site);
  if (changed || !undamped) classify();
  arrays.types = class_of.data();
  se1p::PairTotals totals = sum.add(arrays);
  totals.add(se1p::sum_bonded_pairs(*undamped, sum.sites(), bonded, arrays));
  return totals;
}
