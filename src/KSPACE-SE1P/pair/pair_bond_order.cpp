// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/pair_bond_order.h"

#include "host/many_body_numbers.h"
#include "host/stock_probe.h"

#include "atom.h"
#include "error.h"

#include <numeric>

using namespace LAMMPS_NS;

void PairBondOrder::settings(int narg, char **arg)
{
  is_read = false;
  PairFast::settings(narg, arg);
  const std::vector<char *> words = take_keywords(narg, arg);
  const auto number = [&](std::size_t n) { return utils::numeric(FLERR, words[n], false, lmp); };
  if (stock_name == "tersoff") {
    shift = words.empty() ? 0.0 : number(words.size() - 1);
  } else if (stock_name == "rebo") {
    has_van_der_waals = has_torsions = false;
  } else {
    cutoff = number(0);
    if (words.size() > 2) {
      has_van_der_waals = number(1) != 0.0;
      has_torsions = number(2) != 0.0;
    }
    if (words.size() > 3) far = {number(3), cutoff};
  }
}

void PairBondOrder::coeff(int narg, char **arg)
{
  is_read = false;
  PairFast::coeff(narg, arg);
}

std::optional<BondOrderPotential> PairBondOrder::read_potential() const
{
  const std::vector<int> of_types = elements_of(*stock, atom->ntypes);
  if (stock_name == "tersoff") {
    std::optional<se1p::Tersoff> tersoff = tersoff_of(*stock, atom->ntypes);
    if (!tersoff) return std::nullopt;
    tersoff->shift = shift;
    return BondOrderPotential{*tersoff, of_types};
  }
  std::optional<se1p::Rebo> rebo = rebo_of(*stock);
  if (!rebo) return std::nullopt;
  rebo->has_van_der_waals = has_van_der_waals;
  rebo->has_torsions = has_torsions;
  rebo->is_morse = stock_name == "airebo/morse";
  for (se1p::Rebo::Pair &pair : rebo->pairs) {
    pair.far = {far.start * pair.sigma, far.end * pair.sigma};
    pair.cutoff = std::min(cutoff, far.end) * pair.sigma;
  }
  return BondOrderPotential{*rebo, of_types};
}

// The atoms fill a cube at random, so that some bonds are whole, some weak, and some atoms have
// many.
bool PairBondOrder::agrees_with_stock(const BondOrderPotential &potential) const
{
  std::vector<int> own_types;
  for (int type = 1; type <= atom->ntypes; ++type)
    if (potential.elements[type] >= 0) own_types.push_back(type);
  double longest = 0.0;
  for (const int i : own_types)
    for (const int j : own_types)
      if (i <= j) longest = std::max(longest, stock->init_one(i, j));
  const auto *rebo = std::get_if<se1p::Rebo>(&potential.parameters);
  const double spacing = 0.85 * (rebo ? rebo->pairs[0].weight.end : longest);

  constexpr int side = 4, count = side * side * side;
  std::uint64_t draws = 0;
  const auto place_at = [&](int index) {
    return spacing * (index % side + 0.45e-3 * static_cast<double>(se1p::scramble(++draws) % 1000));
  };
  std::vector<se1p::Vec3> positions, found(count);
  std::vector<int> types, of_sites;
  for (int n = 0; n < count; ++n) {
    positions.push_back({place_at(n), place_at(n / side), place_at(n / side / side)});
    types.push_back(own_types[se1p::scramble(++draws) % own_types.size()]);
    of_sites.push_back(potential.elements[types.back()]);
  }
  se1p::PairSites all;
  all.atom.resize(all.own = count);
  all.kind.resize(count);
  std::iota(all.atom.begin(), all.atom.end(), 0);

  const se1p::PairArrays arrays{positions.front().data(), nullptr, types.data(),
                                found.front().data()};
  const std::unique_ptr<se1p::ManyBodySum> near = potential.make_sum(1);
  near->set_sites(all, of_sites, {all.atom.begin(), all.atom.end()});
  near->add(arrays);
  if (std::optional<se1p::Interaction> pairs = potential.far_pairs()) {
    se1p::PairSum far_sum(std::move(*pairs), 0.0, se1p::Precision::full, 0.0, 1);
    far_sum.change_sites() = all;
    far_sum.add(arrays);
  }

  StockProbe probe(lmp);
  const std::vector<se1p::Vec3> &expected = probe.forces_among(*stock, positions, types);
  double squares = 0.0, errors = 0.0;
  for (int n = 0; n < count; ++n)
    for (int axis = 0; axis < 3; ++axis) {
      squares += se1p::square(expected[n][axis]);
      errors += se1p::square(found[n][axis] - expected[n][axis]);
    }
  constexpr double tolerance = 1.0e-8;
  return errors <= se1p::square(tolerance) * squares;
}

se1p::SimdFacts PairBondOrder::facts(const std::vector<double> & /*atoms*/)
{
  se1p::SimdFacts found = keywords;
  found.is_many_body = true;
  if (!allocated) return found;    // LAMMPS is about to refuse that
  if (is_tallied()) {
    found.stock_only = se1p::StockOnly::tally;
    return found;
  }
  if (!is_read) {
    init_without_lists(*stock, *neighbor);
    sums.potential = read_potential();
    if (sums.potential && !agrees_with_stock(*sums.potential)) sums.potential.reset();
    is_read = true;
  }
  if (!sums.potential)
    found.stock_only = se1p::StockOnly::coefficient_layout;
  else
    found.is_always_double = !sums.potential->far_pairs();
  return found;
}
