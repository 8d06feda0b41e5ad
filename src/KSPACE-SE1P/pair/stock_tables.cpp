// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/stock_tables.h"

#include "core/green/splitting.h"
#include "host/override.h"

#include "force.h"
#include "kspace.h"
#include "update.h"

#include <algorithm>
#include <cstring>

using namespace LAMMPS_NS;
using se1p::PairTerms;
using se1p::TypedPair;

/// The least distance above `low`, and up to `high`, from which on `holds` is true.
template <class Test> static double least_distance(double low, double high, Test holds)
{
  for (double middle = 0.5 * (low + high); low < middle && middle < high;
       middle = 0.5 * (low + high))
    (holds(middle) ? high : low) = middle;
  return high;
}

/// Enough to tell two forces apart, also by where a switch begins.
static std::vector<double> telling_distances(const se1p::TableRequest &request)
{
  std::vector<double> distances;
  if (const auto &pieces = request.pieces) {
    const double start2 = se1p::square(pieces->start), count = static_cast<double>(pieces->count);
    for (std::size_t n = 0; n < pieces->count; ++n)
      distances.push_back(std::sqrt(start2 +
                                    (se1p::square(request.cutoff) - start2) *
                                        (static_cast<double>(n) + 0.4) / count));
    return distances;
  }
  for (double gap = 1.0e-3; gap < 0.1; gap *= 2.0)
    distances.push_back((1.0 - gap) * request.cutoff);
  for (double share = 0.88; share > 0.02; share *= 0.84)
    distances.push_back(share * request.cutoff);
  return distances;
}

double StockTables::thermal_energy() const
{
  constexpr double room_temperature = 300.0;
  return strcmp(update->unit_style, "lj") == 0 ? 1.0 : force->boltz * room_temperature;
}

void StockTables::evaluate(Part part, const std::vector<TypedPair> &pairs, double factor,
                           std::vector<PairTerms> &terms)
{
  const Override<int> no_tables(style.stock->ncoultablebits, 0);
  if (part == van_der_waals)
    probe.evaluate(*style.stock, pairs, {0.0, factor, 1.0}, terms);
  else if (kind.coulomb == StockStyle::Coulomb::soft)
    evaluate_soft(pairs, factor, terms);
  else
    probe.evaluate(*style.stock, pairs, {force->qelectron, 0.0, factor}, terms);
}

std::vector<PairTerms> StockTables::unscreened(const std::vector<TypedPair> &pairs,
                                               std::vector<PairTerms> &screened)
{
  std::vector<PairTerms> bare;
  probe.evaluate(*style.stock, pairs, {force->qelectron, 0.0, 1.0}, screened);
  probe.evaluate(*style.stock, pairs, {force->qelectron, 0.0, 0.0}, bare);
  for (std::size_t n = 0; n < pairs.size(); ++n)
    bare[n] = {screened[n].energy - bare[n].energy, screened[n].force - bare[n].force};
  return bare;
}

// The stock styles multiply the unscreened terms by an approximate erfc. With the exact one, the
// energy goes over into the polynomial's as the core vanishes, which its derivative needs.
void StockTables::evaluate_soft(const std::vector<TypedPair> &pairs, double factor,
                                std::vector<PairTerms> &terms)
{
  const std::vector<PairTerms> bare = unscreened(pairs, terms);
  std::vector<double> r2, energies, forces;
  // The shares are one at the origin, where the terms have no value.
  for (const TypedPair &pair : pairs)
    r2.push_back(se1p::square(std::max(pair.r, 1.0e-20 * force->angstrom)));
  se1p::screened_terms(force->kspace->g_ewald, r2, energies, forces);
  for (std::size_t n = 0; n < pairs.size(); ++n) {
    const double r = std::sqrt(r2[n]), of_energy = energies[n] * r,
                 of_force = forces[n] * r * r2[n];
    const auto screened = [factor](double unscreened, double share, double stock) {
      constexpr double stock_error = 1.0e-6;
      const bool agrees =
          std::abs(share * unscreened - stock) <= stock_error * std::abs(unscreened);
      return (agrees ? share * unscreened : stock) - (1.0 - factor) * unscreened;
    };
    terms[n] = {screened(bare[n].energy, of_energy, terms[n].energy),
                screened(bare[n].force, of_force, terms[n].force)};
  }
}

bool StockTables::has_no_soft_core(int i, int j)
{
  const std::vector<TypedPair> pairs{{i, j, 0.02 * style.user_cutoff()},
                                     {i, j, 0.9 * style.user_cutoff()}};
  std::vector<PairTerms> screened;
  const std::vector<PairTerms> bare = unscreened(pairs, screened);
  const double strength = force->qqrd2e * se1p::square(force->qelectron);
  const auto is_plain = [&](int n) {
    return std::abs(bare[n].energy * pairs[n].r / strength - 1.0) < 1.0e-13;
  };
  return is_plain(0) && is_plain(1);
}

double StockTables::self_energy(int i, int j)
{
  return probe.self_energy(*style.stock, i, j, force->qelectron) / se1p::square(force->qelectron);
}

se1p::PairFunction StockTables::function_of(Part part, int i, int j)
{
  return [this, part, i, j](const std::vector<double> &distances, std::vector<PairTerms> &terms) {
    asked.clear();
    for (const double r : distances) asked.push_back({i, j, r});
    evaluate(part, asked, 1.0, terms);
  };
}

se1p::PairSource StockTables::source_of(Part part)
{
  return [this, part](const std::vector<TypedPair> &pairs, double factor,
                      std::vector<PairTerms> &terms) { evaluate(part, pairs, factor, terms); };
}

double StockTables::end_of(const se1p::PairFunction &function, double longest, double guess) const
{
  std::vector<PairTerms> terms;
  const auto is_zero = [](const PairTerms &one) { return one.energy == 0.0 && one.force == 0.0; };
  for (const double end : {guess, longest}) {
    if (end <= 0.0 || end > longest) continue;
    function({std::nextafter(end, 0.0), end}, terms);
    if (!is_zero(terms[0]) && (is_zero(terms[1]) || end == longest)) return end;
  }

  std::vector<double> distances;
  for (double r = 0.999 * longest; r > 2.0e-3 * longest; r *= 0.9) distances.push_back(r);
  function(distances, terms);
  const std::size_t first = std::find_if_not(terms.begin(), terms.end(), is_zero) - terms.begin();
  if (first == distances.size()) return 0.0;
  return least_distance(distances[first], first == 0 ? longest : distances[first - 1],
                        [&](double r) {
                          function({r}, terms);
                          return is_zero(terms[0]);
                        });
}

double StockTables::inner_cutoff(int i, int j, double cutoff, double guess)
{
  const auto accepts = [&](double r) { return probe.accepts(*style.stock, {i, j, r}); };
  if (guess > 0.0 && guess < cutoff && accepts(guess) && !accepts(std::nextafter(guess, 0.0)))
    return guess;
  constexpr double least_share = 1.0e-12;
  return least_distance(least_share * cutoff, cutoff, accepts);
}

StockTables::Table StockTables::table_of(Part part, int i, int j, se1p::TableQuality quality)
{
  // Such a style has one table, which all its pairs read.
  if (part == of_charges && kind.coulomb == StockStyle::Coulomb::tabulated &&
      quality == se1p::TableQuality::full)
    quality = se1p::TableQuality::full_cubic;
  const se1p::PairFunction function = function_of(part, i, j);
  se1p::TableRequest request{std::sqrt(style.cutsq[i][j]), quality, thermal_energy(),
                             part == van_der_waals};
  double &limit = limits[{part, i, j}];
  if (style.stock_name == "table") {
    limit = inner_cutoff(i, j, request.cutoff, limit);
    request.pieces = {limit, table_intervals(*style.stock)};
  } else {
    limit = request.cutoff = end_of(function, request.cutoff, limit);
  }
  if (request.cutoff == 0.0) return nullptr;

  std::vector<PairTerms> values;
  function(telling_distances(request), values);
  values.push_back({request.cutoff, limit});
  values.push_back({static_cast<double>(part), static_cast<double>(quality)});
  Entry &entry =
      known[{reinterpret_cast<const char *>(values.data()), values.size() * sizeof values[0]}];
  if (!entry.table)
    entry.table = std::make_shared<se1p::PairTable>(se1p::tabulate(function, request));
  entry.age = 0;
  return entry.table;
}

se1p::TabulatedForces StockTables::van_der_waals_forces(std::vector<Table> tables,
                                                        std::size_t types)
{
  return {std::move(tables), types, source_of(van_der_waals), thermal_energy()};
}

bool StockTables::excluded_pairs_act(Part part, const se1p::PairTable &table, int i, int j)
{
  std::vector<PairTerms> excluded;
  evaluate(part, {{i, j, 0.5 * (std::sqrt(table.start2) + table.cutoff)}}, 0.0, excluded);
  return excluded[0].energy != 0.0 || excluded[0].force != 0.0;
}

se1p::TabulatedForces StockTables::charge_forces(const Table &table, int i, int j)
{
  return {{table},
          1,
          source_of(of_charges),
          thermal_energy(),
          force->qelectron,
          excluded_pairs_act(of_charges, *table, i, j)};
}

void StockTables::age()
{
  constexpr int oldest = 8;
  for (auto entry = known.begin(); entry != known.end();)
    entry = ++entry->second.age > oldest ? known.erase(entry) : std::next(entry);
}

std::size_t StockTables::memory_bytes() const
{
  std::size_t bytes = 0;
  for (const auto &[values, entry] : known) bytes += values.size() + se1p::bytes_of(entry.table);
  return bytes;
}
