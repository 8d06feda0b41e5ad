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

/// Gives the types that have equal rows one class, and returns a type of each class.
template <class RowOf>
std::vector<std::size_t> merge_types(std::size_t types, RowOf row_of, std::vector<int> &class_of)
{
  std::map<decltype(row_of(0)), int> known;
  std::vector<std::size_t> examples;
  for (std::size_t type = 0; type < types; ++type) {
    const auto [entry, is_new] = known.emplace(row_of(type), examples.size());
    if (is_new) examples.push_back(type);
    class_of.push_back(entry->second);
  }
  return examples;
}

std::vector<double> row_of(const VanDerWaals &forces, std::size_t type)
{
  std::vector<double> row;
  for (std::size_t other = 0; other < forces.types; ++other)
    if (forces.acts(type, other)) {
      const VanDerWaals::Pair &pair = forces.pairs[type * forces.types + other];
      row.insert(row.end(), {static_cast<double>(other), pair.cutoff});
      row.insert(row.end(), pair.coefficients.begin(), pair.coefficients.end());
    }
  return row;
}

void add_row_blocks(Interaction &interaction)
{
  Buffer<double> &values = interaction.doubles;
  const std::size_t rows = interaction.classes * interaction.rows, pitch = interaction.pitch;
  interaction.row_blocks = values.size();
  values.resize(values.size() + rows * pitch);
  for (std::size_t row = 0; row < rows; ++row)
    for (std::size_t other = 0; other < pitch; ++other)
      values[interaction.row_blocks + (row / 4 * pitch + other) * 4 + row % 4] =
          values[row * pitch + other];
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
  for (const double value : polynomial.force)
    doubles.push_back(value * std::pow(unit_length, 3) / force_scale);
  for (const double value : polynomial.energy) doubles.push_back(value * unit_length);
  singles.assign(doubles.begin(), doubles.end());
}

Interaction::Interaction(const VanDerWaals &forces) : form(forces.form)
{
  const std::vector<std::size_t> examples = merge_types(
      forces.types, [&](std::size_t type) { return row_of(forces, type); }, class_of);
  const Dimension *dimensions = dimensions_of(forces.form).first;
  const std::size_t count = dimensions_of(forces.form).second;
  rows = round_up<std::size_t>(first_coefficient + count, 4);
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
  add_row_blocks(*this);
  singles.assign(doubles.begin(), doubles.end());
}

Interaction::Interaction(TabulatedForces forces) : tabulated(std::move(forces))
{
  const std::vector<TabulatedForces::Table> &tables = tabulated->tables;
  const std::size_t types = tabulated->types;
  const std::vector<std::size_t> examples = merge_types(
      types,
      [&](std::size_t type) {
        return std::vector(&tables[type * types], &tables[type * types] + types);
      },
      class_of);
  rows = round_up<std::size_t>(first_coefficient + table_rows, 4);
  classes = examples.size();
  pitch = round_up(classes, group_sites);
  unit_energy = tabulated->unit_energy;
  if (is_of_charges()) unit_charge = tabulated->unit_charge;

  // The lanes that have no pair read the first piece.
  std::map<const PairTable *, std::size_t> places;
  std::size_t pieces = 1, terms = 4;
  for (const TabulatedForces::Table &table : tables) {
    if (!table || !places.emplace(table.get(), pieces).second) continue;
    pieces += table->pieces();
    terms = table->terms;
    is_uniform = table->is_uniform;
    cutoff = std::max(cutoff, table->cutoff);
    longest_start = std::max(longest_start, std::sqrt(table->start2));
  }
  degree = static_cast<int>(terms) - 1;
  bonded_cutoff = cutoff;
  unit_length = unit_length_for(cutoff);
  const double area = square(unit_length);

  force_pieces = classes * rows * pitch;
  energy_pieces = force_pieces + pieces * terms;
  doubles.assign(energy_pieces + pieces * terms, 0.0);
  for (const auto &[table, place] : places)
    for (std::size_t n = 0; n < table->force.size(); ++n) {
      doubles[force_pieces + place * terms + n] = table->force[n] * (area / unit_energy);
      doubles[energy_pieces + place * terms + n] = table->energy[n] * (1.0 / unit_energy);
    }

  for (std::size_t a = 0; a < classes; ++a)
    for (std::size_t b = 0; b < classes; ++b) {
      const PairTable *table = tables[examples[a] * types + examples[b]].get();
      if (!table) continue;
      double *values = &doubles[a * rows * pitch + b];
      const auto row = [&](TableRow name) -> double & {
        return values[(first_coefficient + std::size_t{name}) * pitch];
      };
      values[cutoff2 * pitch] = square(table->cutoff) / area;
      row(start2) = table->start2 / area;
      row(break2) = table->break2 / area;
      row(density) = table->density * (is_uniform ? area : 1.0);
      row(first_piece) = static_cast<double>(places[table]) -
          (is_uniform ? 0.0 : octave_interval(row(start2), table->density));
    }
  add_row_blocks(*this);
  singles.assign(doubles.begin(), doubles.end());
}

double Interaction::table_start2(int first, int second) const
{
  const TabulatedForces &forces = tabulated.value();
  const TabulatedForces::Table &table =
      forces.tables[is_of_charges() ? 0 : first * forces.types + second];
  return table ? table->start2 : 0.0;
}

PairTerms Interaction::between(int first, int second, double r2) const
{
  if (tabulated) {
    std::vector<PairTerms> exact;
    tabulated->source({{first, second, std::sqrt(r2)}}, 1.0, exact);
    return exact[0];
  }
  const double per_area = 1.0 / square(unit_length);
  const PairTerms terms = one_pair(*this, class_of[first], class_of[second], r2 * per_area);
  return {unit_energy * terms.energy, unit_energy * per_area * terms.force};
}

}    // namespace se1p
