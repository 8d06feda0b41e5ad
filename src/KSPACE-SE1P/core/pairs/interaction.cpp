// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/interaction.h"

#include "core/pairs/pair_kernels.h"

#include <algorithm>
#include <map>

namespace se1p {
namespace {

double unit_length_for(double cutoff)
{
  return cutoff > 0.0 ? std::ldexp(2.0 / Interaction::longest_cutoff, std::ilogb(cutoff)) : 1.0;
}

/// Gives each type a class, and returns a type of each class.
std::vector<std::size_t> merge_types(const VanDerWaals &forces, std::vector<int> &class_of)
{
  std::map<std::vector<double>, int> known;
  std::vector<std::size_t> examples;
  for (std::size_t type = 0; type < forces.types; ++type) {
    std::vector<double> row;
    for (std::size_t other = 0; other < forces.types; ++other)
      if (const VanDerWaals::Pair &p = forces.pairs[type * forces.types + other]; p.acts())
        row.insert(row.end(),
                   {static_cast<double>(other), p.cutoff, p.repulsion, p.dispersion, p.decay,
                    p.quadrupole});
    const auto [entry, is_new] = known.emplace(std::move(row), examples.size());
    if (is_new) examples.push_back(type);
    class_of.push_back(entry->second);
  }
  return examples;
}

}    // namespace

Interaction::Interaction(const CoulombPolynomial &polynomial, double constant, double unit_charge,
                         double bonded_cutoff) :
    form(Form::coulomb),
    cutoff(polynomial.cutoff), bonded_cutoff(bonded_cutoff), xi(polynomial.xi),
    unit_length(unit_length_for(cutoff)), unit_energy(constant * square(unit_charge) / unit_length),
    unit_charge(unit_charge), degree(static_cast<int>(polynomial.force.size()) - 1)
{
  for (const double value : polynomial.force) doubles.push_back(value * std::pow(unit_length, 3));
  for (const double value : polynomial.energy) doubles.push_back(value * unit_length);
  singles.assign(doubles.begin(), doubles.end());
}

Interaction::Interaction(const VanDerWaals &forces) :
    form(forces.form), switch_start(forces.switch_start)
{
  for (const VanDerWaals::Pair &pair : forces.pairs)
    if (pair.acts()) cutoff = std::max(cutoff, pair.cutoff);
  bonded_cutoff = cutoff;
  unit_length = unit_length_for(cutoff);
  const std::vector<std::size_t> examples = merge_types(forces, class_of);
  classes = examples.size();
  pitch = round_up(classes, group_sites);
  doubles.assign(classes * row_count * pitch, 0.0);

  const auto for_pairs = [&](auto visit) {
    for (std::size_t a = 0; a < classes; ++a)
      for (std::size_t b = 0; b < classes; ++b)
        if (const auto &pair = forces.pairs[examples[a] * forces.types + examples[b]]; pair.acts())
          visit(pair, [&, a, b](Row row) -> double & {
            return doubles[(a * row_count + row) * pitch + b];
          });
  };
  const bool exponential = form == Form::exponential;
  double largest = 0.0;
  for_pairs([&](const VanDerWaals::Pair &pair, auto at) {
    const double r = pair.cutoff / unit_length;
    at(cutoff2) = r * r;
    at(repulsion) = pair.repulsion * (exponential ? 1.0 : std::pow(unit_length, -12));
    at(dispersion) = pair.dispersion * std::pow(unit_length, -6);
    at(quadrupole) = pair.quadrupole * std::pow(unit_length, -8);
    at(decay) = pair.decay * unit_length;
    if (forces.shifted)
      at(offset) = at(repulsion) * (exponential ? std::exp(-at(decay) * r) : std::pow(r, -12)) -
          at(dispersion) * std::pow(r, -6) + at(quadrupole) * std::pow(r, -8);
    for (const Row row : {repulsion, dispersion, quadrupole})
      largest = std::max(largest, std::abs(at(row)));
  });
  if (largest > 0.0) unit_energy = largest;
  for_pairs([&](const VanDerWaals::Pair &, auto at) {
    for (const Row row : {repulsion, dispersion, quadrupole, offset}) at(row) /= unit_energy;
  });
  singles.assign(doubles.begin(), doubles.end());
}

PairTerms Interaction::between(int first, int second, double r2) const
{
  const double per_area = 1.0 / square(unit_length);
  const PairTerms terms = one_pair(*this, class_of[first], class_of[second], r2 * per_area);
  return {unit_energy * terms.energy, unit_energy * per_area * terms.force};
}

}    // namespace se1p
