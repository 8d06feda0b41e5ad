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

/// The dimensions of the form's coefficients, and their number.
template <class Shape> std::pair<const Dimension *, std::size_t> dimensions_of(const Shape &shape)
{
  return {shape.dimensions.data(), shape.dimensions.size()};
}

template <class... Shapes>
std::pair<const Dimension *, std::size_t> dimensions_of(const std::variant<Shapes...> &form)
{
  return std::visit([](const auto &shape) { return dimensions_of(shape); }, form);
}

/// Gives each type a class, and returns a type of each class.
std::vector<std::size_t> merge_types(const VanDerWaals &forces, std::vector<int> &class_of)
{
  std::map<std::vector<double>, int> known;
  std::vector<std::size_t> examples;
  for (std::size_t type = 0; type < forces.types; ++type) {
    std::vector<double> row;
    for (std::size_t other = 0; other < forces.types; ++other)
      if (forces.acts(type, other)) {
        const VanDerWaals::Pair &pair = forces.pairs[type * forces.types + other];
        row.insert(row.end(), {static_cast<double>(other), pair.cutoff});
        row.insert(row.end(), pair.coefficients.begin(), pair.coefficients.end());
      }
    const auto [entry, is_new] = known.emplace(std::move(row), examples.size());
    if (is_new) examples.push_back(type);
    class_of.push_back(entry->second);
  }
  return examples;
}

}    // namespace

bool VanDerWaals::acts(std::size_t first, std::size_t second) const
{
  const Pair &pair = pairs[first * types + second];
  for (std::size_t n = 0; n < pair.coefficients.size(); ++n)
    if (pair.coefficients[n] != 0.0 && dimensions_of(form).first[n].has_energy)
      return pair.cutoff > 0.0;
  return false;
}

Interaction::Interaction(const CoulombPolynomial &polynomial, double constant, double unit_charge,
                         double bonded_cutoff) :
    cutoff(polynomial.cutoff),
    bonded_cutoff(bonded_cutoff), splitting(polynomial.splitting),
    unit_length(unit_length_for(cutoff)), unit_energy(constant * square(unit_charge) / unit_length),
    unit_charge(unit_charge), degree(static_cast<int>(polynomial.force.size()) - 1)
{
  for (const double value : polynomial.force) doubles.push_back(value * std::pow(unit_length, 3));
  for (const double value : polynomial.energy) doubles.push_back(value * unit_length);
  singles.assign(doubles.begin(), doubles.end());
}

Interaction::Interaction(const VanDerWaals &forces) : form(forces.form)
{
  const std::vector<std::size_t> examples = merge_types(forces, class_of);
  const Dimension *dimensions = dimensions_of(forces.form).first;
  const std::size_t count = dimensions_of(forces.form).second;
  rows = first_coefficient + count;
  classes = examples.size();
  pitch = round_up(classes, group_sites);
  doubles.assign(classes * rows * pitch, 0.0);
  const auto for_pairs = [&](auto visit) {
    for (std::size_t a = 0; a < classes; ++a)
      for (std::size_t b = 0; b < classes; ++b)
        if (forces.acts(examples[a], examples[b]))
          visit(forces.pairs[examples[a] * forces.types + examples[b]], a, b);
  };
  const auto scaled = [&](const VanDerWaals::Pair &pair, std::size_t n) {
    return pair.coefficients.at(n) * std::pow(unit_length, -dimensions[n].length_power);
  };

  for_pairs([&](const auto &pair, auto...) { cutoff = std::max(cutoff, pair.cutoff); });
  bonded_cutoff = cutoff;
  unit_length = unit_length_for(cutoff);
  double largest = 0.0;
  for_pairs([&](const auto &pair, auto...) {
    for (std::size_t n = 0; n < count; ++n)
      if (dimensions[n].has_energy) largest = std::max(largest, std::abs(scaled(pair, n)));
  });
  if (largest > 0.0) unit_energy = largest;

  for_pairs([&](const VanDerWaals::Pair &pair, std::size_t a, std::size_t b) {
    double *values = &doubles[a * rows * pitch + b];
    for (std::size_t n = 0; n < count; ++n)
      values[(first_coefficient + n) * pitch] =
          scaled(pair, n) / (dimensions[n].has_energy ? unit_energy : 1.0);
    // The kernel gives the energy at the cutoff only while it does not know that cutoff.
    const double end = square(pair.cutoff / unit_length);
    values[cutoff2 * pitch] = HUGE_VAL;
    if (forces.shifted)
      values[offset * pitch] =
          one_pair(*this, static_cast<int>(a), static_cast<int>(b), end).energy;
    values[cutoff2 * pitch] = end;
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
