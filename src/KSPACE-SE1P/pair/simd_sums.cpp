// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/simd_sums.h"

#include "core/math/text.h"
#include "plan/pair_accuracy.h"
#include "plan/planned_styles.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "neighbor.h"

#include <algorithm>
#include <atomic>

using namespace LAMMPS_NS;
using se1p::text;

static std::atomic<long> all_revisions{0};

SimdSums::SimdSums(LAMMPS *lmp, const StockStyle &kind, PairWrapper &style) :
    Pointers(lmp), picker(lmp), kind(kind), style(style), coefficients(lmp), m_sites(lmp)
{
}

void SimdSums::start()
{
  if (style.tip4pflag) m_sites.water.init(style.subject());
  picker.restart();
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

void SimdSums::follow_coefficients()
{
  if (kind.has_coulomb()) {
    const auto *solver = dynamic_cast<const PlannedKSpace *>(force->kspace);
    const std::optional<RealSpace> given = solver ? solver->real_space() : std::nullopt;
    const auto [split, cutoff] =
        given ? *given : RealSpace{se1p::Split::gaussian, style.user_cutoff()};
    const double xi = force->kspace->g_ewald;
    if (!polynomial || polynomial->splitting.xi() != xi || polynomial->splitting.kind() != split ||
        cutoff != coulomb_cutoff) {
      polynomial = polynomial_for(*force, {split, xi, cutoff}, cutoff, plan);
      coulomb_cutoff = cutoff;
      style.coefficients_changed = true;
    }
  }
  if (!style.coefficients_changed) return;

  if (kind.form) set_van_der_waals();
  if (kind.has_coulomb()) set_coulomb();
  if (kind.coulomb == StockStyle::Coulomb::thole) {
    if (!thole) thole.emplace(lmp, make_sum(terms[0].sum.interaction()));
    thole->set_coefficients(*style.stock, style.type_pairs, style.user_cutoff());
  }
  style.coefficients_changed = false;
  revisions = ++all_revisions;
}

void SimdSums::set_coulomb()
{
  std::vector<std::pair<double, se1p::TypePairs>> scales;
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      const double scale = style.type_pairs.has(i, j) ? style.coulomb_scale(i, j) : 0.0;
      if (scale == 0.0) continue;
      const auto known = std::find_if(scales.begin(), scales.end(),
                                      [&](const auto &entry) { return entry.first == scale; });
      (known != scales.end() ? *known : scales.emplace_back(scale, atom->ntypes)).second.add(i, j);
    }
  std::size_t place = kind.form ? 1 : 0;
  for (auto &[scale, types] : scales) {
    set_term(place, {*polynomial, scale * force->qqrd2e, force->qelectron, style.user_cutoff()},
             std::move(types));
    terms[place++].scale = scale;
  }
  while (terms.size() > place) terms.pop_back();
}

void SimdSums::set_van_der_waals()
{
  const std::optional<se1p::VanDerWaals> forces =
      coefficients.read(*style.stock, *kind.form, style.type_pairs, style.is_shifted());
  if (!forces ||
      (terms.empty() && !coefficients.agree(*style.stock, *kind.form, *forces, style.type_pairs)))
    error->all(FLERR,
               text(style.subject(), " differs from ", style.stock_name,
                    " in this version of LAMMPS: use that style, without the suffix"));
  se1p::TypePairs types(atom->ntypes);
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j)
      if (forces->acts(i, j)) types.add(i, j);
  set_term(0, se1p::Interaction(*forces), std::move(types));
}

se1p::PairSum SimdSums::make_sum(se1p::Interaction interaction, bool in_double) const
{
  const double sums = kind.coulomb == StockStyle::Coulomb::thole ? 3.0 : 2.0;
  const double budget = precision.has_accuracy
      ? pair_rounding_share * force->kspace->accuracy / std::sqrt(sums)
      : 0.0;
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
  if (kind.form)
    forces.push_back({terms[0].sum.interaction(), terms[0].types, false, special_factors[0]});
  if (!polynomial) return forces;
  constexpr double gain = 1.0e4;
  const se1p::CoulombPolynomial exact =
      polynomial_for(*force, polynomial->splitting, style.user_cutoff(), {}, gain);
  for (std::size_t n = forces.size(); n < terms.size(); ++n)
    forces.push_back(
        {{exact, terms[n].scale * force->qqrd2e, force->qelectron, style.user_cutoff()},
         terms[n].types,
         style.tip4pflag != 0,
         special_factors[1]});
  return forces;
}

SimdSums::Totals SimdSums::add(const se1p::PairArrays &arrays,
                               const std::function<void()> &send_to_ghosts)
{
  follow_coefficients();
  note_special_factors();
  const bool changed = picker.follow(send_to_ghosts);
  Totals totals;
  if (atom->nlocal == 0) return totals;    // and it gets atoms only with new lists

  for (Term &term : terms) {
    const bool of_charges = term.sum.interaction().is_coulomb();
    const bool at_m_sites = of_charges && style.tip4pflag;
    if (changed || !term.picked) {
      picker.pick({term.types, of_charges, special_factors[of_charges ? 1 : 0].data()},
                  term.sum.change_sites());
      if (at_m_sites) m_sites.find_molecules(term.sum.sites());
      term.picked = true;
    }
    (of_charges ? totals.coulomb : totals.van_der_waals)
        .add(at_m_sites ? m_sites.add(term.sum, arrays) : term.sum.add(arrays));
  }
  if (thole) totals.coulomb.add(thole->add(picker, changed, arrays));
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
  if (kind.form && factor_lj != 0.0) rest = terms[0].sum.interaction().between(itype, jtype, rsq);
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
  std::size_t bytes = se1p::bytes_of(picker, m_sites, thole);
  for (const Term &term : terms) bytes += term.sum.memory_bytes();
  return bytes;
}
