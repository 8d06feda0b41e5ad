// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/simd_facts.h"

#include "host/hybrid_map.h"
#include "host/inner_pair_styles.h"
#include "host/override.h"
#include "pair/thole_damping.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "fix.h"
#include "modify.h"

#include <algorithm>
#include <map>
#include <set>

namespace LAMMPS_NS {
namespace {

using se1p::StockOnly;
using TypeList = std::vector<std::array<int, 2>>;

/// What shows before the stock style is initialized.
std::optional<StockOnly> stock_only_setting(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style)
{
  Pair &stock = *style.stock;
  if (style.dispersionflag) return StockOnly::dispersion;
  constexpr int coulomb_bit = 1 << 1;    // lj/long/coul/long sets bit n for a long-range 1 / r^n
  int dimension = 0;
  if (const auto *orders = static_cast<int *>(stock.extract("ewald_order", dimension));
      orders && *orders != coulomb_bit)
    return StockOnly::flag_coul;
  if (kind.coulomb == StockStyle::Coulomb::none && (style.has_real_space() || style.tip4pflag))
    return StockOnly::built_in_coulomb;
  if (style.is_tallied()) return StockOnly::tally;
  if (style.has_real_space() && has_inner_level(stock, *lmp->update, *lmp->neighbor))
    return StockOnly::inner_level;
  return std::nullopt;
}

/// Initializes the stock style for its pairs of types, as LAMMPS will, and returns those.
TypeList init_types(LAMMPS *lmp, PairWrapper &style, int types)
{
  Pair &stock = *style.stock;
  const std::optional<se1p::TypePairs> given = types_in_hybrid(*lmp->force, style, types);
  TypeList found;
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j) {
      const bool is_mixed = given && stock.setflag[i][i] && stock.setflag[j][j];
      if ((given && !given->has(i, j)) || !(stock.setflag[i][j] || is_mixed)) continue;
      stock.cutsq[i][j] = stock.cutsq[j][i] = se1p::square(stock.init_one(i, j));
      found.push_back({i, j});
    }
  return found;
}

/// Making a table takes about as long as a stock style needs for 60 atoms.
bool is_adapted_often(const LAMMPS &lammps, std::size_t tables)
{
  constexpr double atoms_a_table = 60.0, notable_share = 0.3;
  const double atoms = static_cast<double>(lammps.atom->natoms) / lammps.comm->nprocs;
  const std::vector<Fix *> fixes = lammps.modify->get_fix_by_style("^adapt");
  return std::any_of(fixes.begin(), fixes.end(), [&](const Fix *fix) {
    return fix->nevery > 0 &&
        atoms_a_table * static_cast<double>(tables) > notable_share * atoms * fix->nevery;
  });
}

/// Counts the different tables in `count`. The tables of charges in a real-space sum are left out,
/// since its G vector is not known yet.
std::optional<StockOnly> fault_of_tables(const Atom &atom, const StockStyle &kind,
                                         const PairWrapper &style, StockTables &tables,
                                         const TypeList &pairs, std::size_t &count)
{
  constexpr std::size_t most_pieces = 250000, most_sums = 8;
  for (const auto &[part, is_used] :
       {std::pair{StockTables::van_der_waals, kind.has_van_der_waals_tables()},
        {StockTables::of_charges, kind.has_charge_tables() && !style.has_real_space()}}) {
    if (!is_used) continue;
    std::set<StockTables::Table> found;
    std::size_t pieces = 0;
    for (const auto &[i, j] : pairs) {
      const StockTables::Table table = tables.table_of(part, i, j, se1p::TableQuality::full);
      if (!table || !found.insert(table).second) continue;
      if (!table->is_complete) return StockOnly::rough_force;
      // Such pairs then count or not as LAMMPS happens to list them.
      if (part == StockTables::van_der_waals && atom.nbondtypes > 0 &&
          tables.excluded_pairs_act(part, *table, i, j))
        return StockOnly::special_bonds;
      ++count;
      pieces += table->pieces();
      if (pieces > most_pieces || (part == StockTables::of_charges && found.size() > most_sums))
        return StockOnly::many_tables;
    }
  }
  return std::nullopt;
}

/// The number of atoms within this distance of one, where that is low. A vacuum in the box does not
/// lower it, since it also counts the pairs that share a cube of that size, and a rank. Collective.
double neighbors_within(const LAMMPS &lammps, double r)
{
  const Atom &atom = *lammps.atom;
  const Domain &domain = *lammps.domain;
  const bool is_flat = domain.dimension == 2;
  const double cubes = se1p::pi * (is_flat ? 1.0 : 4.0 / 3.0),
               atoms = static_cast<double>(atom.natoms);
  const double mean =
      atoms * cubes * r * r / (domain.xprd * domain.yprd) * (is_flat ? 1.0 : r / domain.zprd);
  if (mean >= se1p::least_neighbors) return mean;

  std::map<se1p::Vec3, double> in_cube;
  double pairs = 0.0;
  for (int i = 0; i < atom.nlocal; ++i)
    if (const double *x = atom.x[i]; std::isfinite(x[0] + x[1] + x[2]))
      pairs += in_cube[{std::floor(x[0] / r), std::floor(x[1] / r), std::floor(x[2] / r)}]++;
  MPI_Allreduce(MPI_IN_PLACE, &pairs, 1, MPI_DOUBLE, MPI_SUM, lammps.world);
  return 2.0 * cubes * pairs / atoms;
}

void measure_cutoffs(const LAMMPS &lammps, const StockStyle &kind, const PairWrapper &style,
                     const TypeList &pairs, const std::vector<double> &atoms,
                     se1p::SimdFacts &facts)
{
  const auto matrix = [&](const char *name) {
    int dimension = 0;
    void *values =
        kind.coulomb == StockStyle::Coulomb::none ? style.stock->extract(name, dimension) : nullptr;
    return dimension == 2 ? static_cast<double **>(values) : nullptr;
  };
  double **epsilon = matrix("epsilon"),
         **sigma = style.stock_name == "lj/cut" ? matrix("sigma") : nullptr;
  double count = 0.0, volumes = 0.0, longest = 0.0, most_sigmas = 0.0;
  for (const auto &[i, j] : pairs) {
    if ((epsilon && epsilon[i][j] == 0.0) || (sigma && sigma[i][j] == 0.0)) continue;
    const double of_types = atoms[i] * atoms[j] * (i == j ? 1.0 : 2.0),
                 cutoff = std::sqrt(style.cutsq[i][j]);
    count += of_types;
    volumes += of_types * std::pow(cutoff, 3);
    longest = std::max(longest, cutoff);
    if (sigma) most_sigmas = std::max(most_sigmas, cutoff / sigma[i][j]);
  }
  if (count * longest == 0.0) return;
  facts.mean_volume = volumes / (count * std::pow(longest, 3));
  if (sigma)
    facts.most_sigmas = most_sigmas;
  else
    facts.neighbors = neighbors_within(lammps, longest);
}

}    // namespace

se1p::SimdFacts simd_facts(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style,
                           StockTables &tables, se1p::SimdFacts keywords,
                           const std::vector<double> &atoms)
{
  se1p::SimdFacts facts = keywords;
  if (!style.allocated) return facts;    // LAMMPS is about to refuse that
  facts.has_stock_split = style.has_real_space() && kind.has_charge_tables();
  const int types = static_cast<int>(atoms.size()) - 1;
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j)
      if (style.setflag[i][j] && style.coulomb_scale(i, j) != 1.0) facts.is_scaled = true;

  facts.stock_only = stock_only_setting(lmp, kind, style);
  facts.is_adapted_often = kind.has_charge_tables() && is_adapted_often(*lmp, 1);
  if (facts.stock_only || (!kind.van_der_waals.exists && style.has_real_space())) return facts;

  Pair &stock = *style.stock;
  const Override<int> no_tables(stock.ncoultablebits, 0);
  init_without_lists(stock, *lmp->neighbor);
  if (const StockForm *form = kind.van_der_waals.form;
      form && !StockCoefficients(lmp).are_readable(stock, *form, style.is_shifted()))
    facts.stock_only = StockOnly::coefficient_layout;
  else if (kind.has_damping())
    facts.stock_only = TholeDamping::obstacle(lmp, stock);
  if (facts.stock_only || (style.has_real_space() && !kind.has_van_der_waals_tables()))
    return facts;

  const TypeList pairs = init_types(lmp, style, types);
  std::size_t table_count = kind.has_charge_tables() && style.has_real_space() ? 1 : 0;
  facts.stock_only = fault_of_tables(*lmp->atom, kind, style, tables, pairs, table_count);
  // A pair of types that has no table yet may get one, as when a molecule is switched on.
  constexpr std::size_t usual_changes = 20;
  if (kind.has_van_der_waals_tables())
    table_count = std::max(table_count, std::min(pairs.size(), usual_changes));
  facts.is_adapted_often = is_adapted_often(*lmp, table_count);
  if (!style.has_real_space()) measure_cutoffs(*lmp, kind, style, pairs, atoms, facts);
  return facts;
}

}    // namespace LAMMPS_NS
