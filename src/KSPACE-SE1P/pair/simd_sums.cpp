// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/simd_sums.h"

#include "core/math/text.h"
#include "plan/pair_accuracy.h"
#include "plan/planned_styles.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "group.h"
#include "neighbor.h"

#include <algorithm>
#include <atomic>
#include <utility>

using namespace LAMMPS_NS;
using se1p::text;

static std::atomic<long> all_revisions{0};

/// A polynomial that is this many times better than the accuracy needs counts as exact.
static constexpr double exact_gain = 1.0e4;

SimdSums::SimdSums(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style) :
    FastSums(lmp), Pointers(lmp), tables(lmp, kind, style), kind(kind), style(style),
    coefficients(lmp), m_sites(lmp), wall(lmp)
{
}

void SimdSums::start()
{
  if (style.tip4pflag) m_sites.water.init(style.subject());
  picker.restart();
  has_logged_wall = false;
  // The M site of a molecule may move although one of its atoms does not.
  const Tip4pWater &water = m_sites.water;
  wall.restart(style.tip4pflag ? std::vector{water.type_oxygen, water.type_hydrogen}
                               : std::vector<int>{});
  note_special_factors();
}

void SimdSums::set_precision(const se1p::PrecisionPlan &wanted, std::size_t place)
{
  plan = wanted;
  precision = plan.pairs[place];
  polynomial.reset();
  terms.clear();
  thole.reset();
  style.coefficients_changed = true;
}

void SimdSums::follow_split()
{
  if (!style.has_real_space()) return;
  const auto *solver = dynamic_cast<const PlannedKSpace *>(force->kspace);
  const std::optional<RealSpace> given = solver ? solver->real_space() : std::nullopt;
  // A table has the user's cutoff in any case.
  const auto [split, cutoff] = given && !kind.has_charge_tables()
      ? *given
      : RealSpace{se1p::Split::gaussian, style.user_cutoff()};
  const double xi = force->kspace->g_ewald;
  if (polynomial && polynomial->splitting.xi() == xi && polynomial->splitting.kind() == split &&
      cutoff == coulomb_cutoff)
    return;
  // A free energy is a small difference between pairs with a soft core and the same without.
  const bool is_differenced = kind.coulomb == StockStyle::Coulomb::soft && plan.refines_polynomial;
  polynomial =
      polynomial_for(*force, {split, xi, cutoff}, cutoff, plan, is_differenced ? exact_gain : 1.0);
  coulomb_cutoff = cutoff;
  style.coefficients_changed = true;
}

void SimdSums::follow_coefficients()
{
  follow_split();
  if (!style.coefficients_changed) return;
  const std::size_t count = set_charge_tables(set_polynomials(set_van_der_waals()));
  while (terms.size() > count) terms.pop_back();
  if (kind.has_damping()) set_damping();
  tables.age();
  style.coefficients_changed = false;
  revisions = ++all_revisions;
}

/// Calls visit(i, j) for each pair of types in the set, once.
template <class Visit> static void for_types(const se1p::TypePairs &pairs, int types, Visit visit)
{
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j)
      if (pairs.has(i, j)) visit(i, j);
}

/// Sorts the pairs of types by key_of(i, j), and leaves out those for which that is zero or null.
template <class KeyOf> static auto sorted_by(const se1p::TypePairs &pairs, int types, KeyOf key_of)
{
  std::vector<std::pair<decltype(key_of(0, 0)), se1p::TypePairs>> sets;
  for_types(pairs, types, [&](int i, int j) {
    const auto key = key_of(i, j);
    if (key == decltype(key){}) return;
    const auto known = std::find_if(sets.begin(), sets.end(),
                                    [&](const auto &entry) { return entry.first == key; });
    (known != sets.end() ? *known : sets.emplace_back(key, types)).second.add(i, j);
  });
  return sets;
}

std::size_t SimdSums::set_van_der_waals()
{
  if (!kind.van_der_waals.exists) return 0;
  se1p::TypePairs types(atom->ntypes);
  const StockForm *form = kind.van_der_waals.form;
  if (!form) {
    const std::size_t pitch = atom->ntypes + 1;
    std::vector<StockTables::Table> matrix(pitch * pitch);
    for_types(style.type_pairs, atom->ntypes, [&](int i, int j) {
      matrix[i * pitch + j] = matrix[j * pitch + i] =
          tables.table_of(StockTables::van_der_waals, i, j, table_quality());
      if (matrix[i * pitch + j]) types.add(i, j);
    });
    set_term(0, se1p::Interaction(tables.van_der_waals_forces(std::move(matrix), pitch)),
             std::move(types));
    return 1;
  }

  const std::optional<se1p::VanDerWaals> forces =
      coefficients.read(*style.stock, *form, style.type_pairs, style.is_shifted());
  if (!forces ||
      (terms.empty() && !coefficients.agree(*style.stock, *form, *forces, style.type_pairs)))
    error->all(FLERR,
               text(style.subject(), " differs from ", style.stock_name,
                    " in this version of LAMMPS: use that style, without the suffix"));
  for_types(style.type_pairs, atom->ntypes, [&](int i, int j) {
    if (forces->acts(i, j)) types.add(i, j);
  });
  set_term(0, se1p::Interaction(*forces), std::move(types));
  return 1;
}

std::size_t SimdSums::set_polynomials(std::size_t place)
{
  if (!kind.has_polynomial()) return place;
  const auto scale_of = [this](int i, int j) {
    const bool is_soft =
        kind.coulomb == StockStyle::Coulomb::soft && !tables.has_no_soft_core(i, j);
    return is_soft ? 0.0 : style.coulomb_scale(i, j);
  };
  for (auto &[scale, types] : sorted_by(style.type_pairs, atom->ntypes, scale_of)) {
    set_term(place, {*polynomial, scale * force->qqrd2e, force->qelectron, style.user_cutoff()},
             std::move(types));
    terms[place++].scale = scale;
  }
  return place;
}

std::size_t SimdSums::set_charge_tables(std::size_t place)
{
  if (!kind.has_charge_tables()) return place;
  std::map<StockTables::Table, std::array<int, 2>> examples;
  const auto table_of = [&](int i, int j) -> StockTables::Table {
    if (kind.coulomb == StockStyle::Coulomb::soft && tables.has_no_soft_core(i, j)) return nullptr;
    return examples
        .emplace(tables.table_of(StockTables::of_charges, i, j, table_quality()), std::array{i, j})
        .first->first;
  };
  self_energy = 0.0;
  for (auto &[table, types] : sorted_by(style.type_pairs, atom->ntypes, table_of)) {
    const auto [i, j] = examples[table];
    set_term(place++, se1p::Interaction(tables.charge_forces(table, i, j)), std::move(types));
    self_energy = tables.self_energy(i, j);
  }
  return place;
}

void SimdSums::set_damping()
{
  if (!thole)
    thole.emplace(lmp, make_sum(se1p::Interaction(se1p::VanDerWaals{se1p::Thole{}, 0, {}})));
  constexpr double negligible_share = 1.0e-3;
  const bool is_mixed = precision.has_accuracy && precision.precision != se1p::Precision::full;
  thole->set_coefficients(*style.stock, style.type_pairs,
                          style.has_real_space() ? style.user_cutoff() : 0.0,
                          is_mixed ? negligible_share * force->kspace->accuracy : 0.0);
}

se1p::TableQuality SimdSums::table_quality() const
{
  const bool is_single = precision.precision == se1p::Precision::mixed ||
      (precision.precision == se1p::Precision::automatic && precision.has_accuracy &&
       force->kspace->accuracy >= se1p::usual_mixed_limit * force->kspace->two_charge_force);
  return is_single ? se1p::TableQuality::single : se1p::TableQuality::full;
}

void SimdSums::add_self_energies(const se1p::PairArrays &arrays, se1p::PairTotals &totals) const
{
  const int included = group->bitmask[neighbor->includegroup];
  for (int i = 0; i < atom->nlocal; ++i) {
    if (!style.type_pairs.has(atom->type[i]) || !(atom->mask[i] & included)) continue;
    const double energy = self_energy * se1p::square(atom->q[i]);
    totals.energy += energy;
    if (arrays.energies) arrays.energies[i] += energy;
  }
}

se1p::PairSum SimdSums::make_sum(se1p::Interaction interaction, bool in_double) const
{
  const double budget = rounding_budget(*force, precision, kind.has_damping() ? 3.0 : 2.0);
  return {std::move(interaction), neighbor->skin,
          in_double ? se1p::Precision::full : precision.precision, budget, comm->nthreads};
}

void SimdSums::set_term(std::size_t place, se1p::Interaction interaction, se1p::TypePairs types)
{
  if (place == terms.size()) {
    terms.push_back({make_sum(std::move(interaction)), std::move(types)});
    return;
  }
  Term &term = terms[place];
  term.sum.set_interaction(std::move(interaction));
  term.picked = term.picked && term.types == types;
  term.types = std::move(types);
}

void SimdSums::note_special_factors()
{
  const auto before = special_factors;
  std::copy_n(force->special_lj, 4, special_factors[0].begin());
  std::copy_n(force->special_coul, 4, special_factors[1].begin());
  if (special_factors != before) revisions = ++all_revisions;
}

long SimdSums::revision()
{
  follow_coefficients();
  return revisions;
}

std::vector<SimdSums::PairForce> SimdSums::exact_forces() const
{
  std::vector<PairForce> forces;
  for (const Term &term : terms) {
    const se1p::Interaction &interaction = term.sum.interaction();
    const bool of_charges = interaction.is_of_charges();
    PairForce &one = forces.emplace_back(PairForce{
        interaction, term.types, of_charges && style.tip4pflag, special_factors[of_charges]});
    if (interaction.is_coulomb())
      one.interaction = {
          polynomial_for(*force, polynomial->splitting, style.user_cutoff(), {}, exact_gain),
          term.scale * force->qqrd2e, force->qelectron, style.user_cutoff()};
  }
  return forces;
}

bool SimdSums::follow_wall(bool atoms_changed)
{
  const bool has_new_forces = std::exchange(walls_revision, revisions) != revisions;
  return wall.follow({picker.was_rebuilt(), atoms_changed, has_new_forces}, [this] {
    std::vector<FrozenWall::Force> forces;
    for (const Term &term : terms) {
      const se1p::Interaction &interaction = term.sum.interaction();
      forces.push_back(
          {interaction, term.types, special_factors[interaction.is_of_charges()].data()});
    }
    return forces;
  });
}

SimdSums::Totals SimdSums::add(const se1p::PairArrays &arrays,
                               const std::function<void()> &send_to_ghosts)
{
  follow_coefficients();
  note_special_factors();
  const bool changed = picker.follow(send_to_ghosts);
  const bool has_new_wall = follow_wall(changed);
  if (has_new_wall && wall.count() > 0.0 && comm->me == 0 && !std::exchange(has_logged_wall, true))
    utils::logmesg(lmp,
                   text(style.subject(), ": the pairs among ", static_cast<bigint>(wall.count()),
                        " atoms at rest are summed once\n"));
  Totals totals;
  if (atom->nlocal == 0) return totals;    // and it gets atoms only with new lists

  for (Term &term : terms) {
    const bool of_charges = term.sum.interaction().is_of_charges();
    const bool at_m_sites = of_charges && style.tip4pflag;
    if (changed || has_new_wall || !term.picked) {
      picker.pick({term.types, of_charges, special_factors[of_charges].data(), 0, nullptr, false,
                   wall.atoms(of_charges)},
                  term.sum.change_sites());
      if (at_m_sites) m_sites.find_molecules(term.sum.sites());
      term.picked = true;
    }
    (of_charges ? totals.coulomb : totals.van_der_waals)
        .add(at_m_sites ? m_sites.add(term.sum, arrays) : term.sum.add(arrays));
  }
  wall.add(arrays, totals.van_der_waals, totals.coulomb);
  if (thole) totals.coulomb.add(thole->add(picker, changed, arrays));
  if (self_energy != 0.0 && (arrays.total_energy || arrays.energies))
    add_self_energies(arrays, totals.coulomb);
  return totals;
}

se1p::PairTerms SimdSums::single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                                 double factor_lj)
{
  follow_coefficients();
  se1p::PairTerms of_charges, rest;
  const double charges =
      force->qqrd2e * style.coulomb_scale(itype, jtype) * atom->q[i] * atom->q[j];
  if (charges != 0.0 && rsq < se1p::square(style.user_cutoff()))
    of_charges = polynomial->splitting.real_space(rsq, factor_coul);
  if (kind.van_der_waals.exists && factor_lj != 0.0)
    rest = terms[0].sum.interaction().between(itype, jtype, rsq);
  return {charges * of_charges.energy + factor_lj * rest.energy,
          charges * of_charges.force + factor_lj * rest.force};
}

bool SimdSums::was_single() const
{
  return std::any_of(terms.begin(), terms.end(),
                     [](const Term &term) { return term.sum.was_single(); });
}

bool SimdSums::has_refused_single() const
{
  return std::any_of(terms.begin(), terms.end(),
                     [](const Term &term) { return term.sum.has_refused_single(); });
}

double SimdSums::rounding_error() const
{
  double total = thole ? thole->rounding_error() : 0.0;
  for (const Term &term : terms) total = std::hypot(total, term.sum.rounding_error());
  return total;
}

std::size_t SimdSums::memory_bytes() const
{
  std::size_t bytes = se1p::bytes_of(picker, tables, m_sites, thole, wall);
  for (const Term &term : terms) bytes += term.sum.memory_bytes();
  return bytes;
}
