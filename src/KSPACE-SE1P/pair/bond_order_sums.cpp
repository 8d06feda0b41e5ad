// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/bond_order_sums.h"

#include "core/many_body/far_forces.h"
#include "core/many_body/rebo_sum.h"
#include "core/many_body/tersoff_sum.h"
#include "plan/pair_accuracy.h"

#include "atom.h"
#include "comm.h"
#include "neighbor.h"

using namespace LAMMPS_NS;

std::unique_ptr<se1p::ManyBodySum> BondOrderPotential::make_sum(int threads) const
{
  if (const auto *rebo = std::get_if<se1p::Rebo>(&parameters))
    return se1p::make_rebo_sum(*rebo, threads);
  return std::make_unique<se1p::TersoffSum>(std::get<se1p::Tersoff>(parameters), threads);
}

std::optional<se1p::Interaction> BondOrderPotential::far_pairs() const
{
  const auto *rebo = std::get_if<se1p::Rebo>(&parameters);
  if (!rebo || !rebo->has_van_der_waals) return std::nullopt;
  return se1p::Interaction(se1p::far_forces(*rebo, elements));
}

void BondOrderSums::set_precision(const se1p::PrecisionPlan &wanted, std::size_t place)
{
  has_sites = false;
  near.reset();
  far.reset();
  if (!potential) return;
  near = potential->make_sum(comm->nthreads);
  const se1p::PairPrecision &precision = wanted.pairs[place];
  if (std::optional<se1p::Interaction> pairs = potential->far_pairs())
    far.emplace(std::move(*pairs), neighbor->skin, precision.precision,
                rounding_budget(*force, precision, 2.0), comm->nthreads);
}

void BondOrderSums::pick_sites()
{
  const std::array<double, 4> factors = picker.listed_bonds();
  const SitePicker::Choice choice{style.type_pairs, false, factors.data()};
  if (far) {
    picker.pick(choice, far->change_sites());
    all_ghosts.take_all_atoms();
  }
  (far ? all_ghosts : picker).pick(choice, sites);
  std::vector<int> elements(sites.size());
  std::vector<std::int64_t> ids(sites.size());
  const std::vector<int> &of_type = potential.value().elements;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    elements[site] = of_type[atom->type[sites.atom[site]]];
    ids[site] = atom->tag[sites.atom[site]];
  }
  near->set_sites(sites, std::move(elements), std::move(ids));
}

FastSums::Totals BondOrderSums::add(const se1p::PairArrays &arrays,
                                    const std::function<void()> &send_to_ghosts)
{
  const bool changed = picker.follow(far ? send_to_ghosts : nullptr);
  if (!std::exchange(has_sites, true) || changed) pick_sites();
  auto [energies, virial] = near->add(arrays);
  se1p::PairTotals totals = far ? far->add(arrays) : se1p::PairTotals{};
  const double of_far_pairs = totals.energy;
  totals.add({energies[0] + energies[1] + energies[2], virial});
  energies[1] += of_far_pairs;
  std::copy_n(energies.begin(), std::min<std::size_t>(style.nextra, energies.size()),
              style.pvector);
  return {totals, {}};
}
