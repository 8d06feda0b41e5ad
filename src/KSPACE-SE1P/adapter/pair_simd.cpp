// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/pair_simd.h"

#include "adapter/many_body_list.h"
#include "adapter/real_space.h"
#include "core/green/splitting.h"
#include "core/math/instruction_set.h"
#include "core/math/text.h"

#include "atom.h"
#include "comm.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "modify.h"
#include "neighbor.h"

#include <atomic>
#include <utility>

using namespace LAMMPS_NS;
using se1p::Precision;
using se1p::text;

static const std::string hybrid_fix = "SE1P_HYBRID";
static std::atomic<long> all_revisions{0};

PairSimd::PairSimd(LAMMPS *lmp, const StockStyle &style) :
    PairWrapper(lmp, style.name), form(style.form), coulomb(style.coulomb), shortcuts(lmp),
    omp_bonded(lmp), picker(lmp), coefficients(lmp), m_sites(lmp)
{
  comm_forward = 1;
  if (const char *name = std::getenv("SE1P_INSTRUCTION_SET");
      name && !se1p::limit_instruction_set(name))
    error->all(FLERR, text("SE1P_INSTRUCTION_SET must be AVX512, AVX2, SSE4 or none, not ", name));
}

PairSimd::~PairSimd() noexcept
{
  if (modify && modify->get_fix_by_id(hybrid_fix)) modify->delete_fix(hybrid_fix);
}

se1p::CoulombPolynomial PairSimd::polynomial_for(const Force &force,
                                                 const se1p::Splitting &splitting, double cutoff,
                                                 double gain)
{
  return {splitting, cutoff,
          force.kspace->accuracy / (gain * force.qqrd2e * se1p::square(force.qelectron))};
}

double PairSimd::user_cutoff() const
{
  if (!has_coulomb()) return 0.0;
  int dimension = 0;
  return *static_cast<double *>(stock->extract("cut_coul", dimension));
}

std::pair<se1p::Split, double> PairSimd::split_and_cutoff() const
{
  const auto *solver = dynamic_cast<const RealSpace *>(force->kspace);
  if (has_coulomb() && solver && solver->real_space_cutoff() > 0.0)
    return {solver->split(), solver->real_space_cutoff()};
  return {se1p::Split::gaussian, user_cutoff()};
}

void PairSimd::init_style()
{
  if (has_coulomb() && !(user_cutoff() > 0.0))
    error->all(FLERR, subject() + " needs a positive Coulomb cutoff");
  std::string reason = obstacle();
  if (reason.empty()) {
    init_stock(false);
    if (form && !coefficients.are_readable(*stock, *form, offset_flag != 0))
      reason = "the way in which this LAMMPS stores its coefficients";
    // Beside a Coulomb style, the list of LAMMPS would be as long as that style's.
    else if (!has_coulomb() && coulomb_partners().empty())
      reason = with_way_to_overrule(shortcuts.doubt_about_gain(*stock));
  }
  fast = reason.empty();
  if (!fast) init_stock(true);
  if (!fast && comm->me == 0)
    utils::logmesg(lmp, text(subject(), " runs as ", stock_name, ", because of ", reason, "\n"));
  omp_bonded.init();
  if (force->pair != this) {
    ManyBodyList::clear_cutoffs(lmp);
    if (!modify->get_fix_by_id(hybrid_fix)) modify->add_fix(hybrid_fix + " all SE1P/HYBRID", 0);
  }
  if (tip4pflag) m_sites.water.init(subject());
  choose_precision();
  initializations = ++all_revisions;
  picker.restart();
  note_special_factors();
}

void PairSimd::choose_precision()
{
  with_accuracy = has_accuracy();
  cause_of_double = against_mixed();
  is_for_single_point = shortcuts.is_single_point();
  started = warned = false;
  polynomial.reset();
  terms.clear();
  thole.reset();
  coefficients_changed = true;
}

void PairSimd::follow_coefficients()
{
  const auto [split, cutoff] = split_and_cutoff();
  const bool new_split = has_coulomb() &&
      (!polynomial || polynomial->splitting.xi() != force->kspace->g_ewald ||
       polynomial->splitting.kind() != split || cutoff != coulomb_cutoff);
  if (!new_split && !coefficients_changed) return;
  if (form) set_van_der_waals();
  if (new_split)
    polynomial = polynomial_for(*force, {split, force->kspace->g_ewald, cutoff}, cutoff);
  coulomb_cutoff = cutoff;
  if (has_coulomb()) set_coulomb();
  if (coulomb == StockStyle::Coulomb::thole) {
    if (!thole) thole.emplace(lmp, make_sum(terms[0].sum.interaction()));
    thole->set_coefficients(*stock, type_pairs, user_cutoff());
  }
  coefficients_changed = false;
  revisions = ++all_revisions;
}

void PairSimd::set_coulomb()
{
  std::vector<std::pair<double, se1p::TypePairs>> scales;
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j) {
      const double scale = type_pairs.has(i, j) ? coulomb_scale(i, j) : 0.0;
      if (scale == 0.0) continue;
      const auto known = std::find_if(scales.begin(), scales.end(),
                                      [&](const auto &entry) { return entry.first == scale; });
      (known != scales.end() ? *known : scales.emplace_back(scale, atom->ntypes)).second.add(i, j);
    }
  std::size_t place = form ? 1 : 0;
  for (auto &[scale, types] : scales) {
    set_term(place, {*polynomial, scale * force->qqrd2e, force->qelectron, user_cutoff()},
             std::move(types));
    terms[place++].scale = scale;
  }
  while (terms.size() > place) terms.pop_back();
}

void PairSimd::set_van_der_waals()
{
  const std::optional<se1p::VanDerWaals> forces =
      coefficients.read(*stock, *form, type_pairs, offset_flag != 0);
  if (!forces || (terms.empty() && !coefficients.agree(*stock, *form, *forces, type_pairs)))
    error->all(FLERR,
               text(subject(), " differs from ", stock_name,
                    " in this version of LAMMPS: use that style, without the suffix"));
  se1p::TypePairs types(atom->ntypes);
  for (int i = 1; i <= atom->ntypes; ++i)
    for (int j = i; j <= atom->ntypes; ++j)
      if (forces->acts(i, j)) types.add(i, j);
  set_term(0, se1p::Interaction(*forces), std::move(types));
}

se1p::PairSum PairSimd::make_sum(se1p::Interaction interaction, bool in_double) const
{
  const double sums = coulomb == StockStyle::Coulomb::thole ? 3.0 : 2.0;
  const double budget =
      with_accuracy ? rounding_share * force->kspace->accuracy / std::sqrt(sums) : 0.0;
  return {std::move(interaction), neighbor->skin,
          in_double || !cause_of_double.empty() ? Precision::full : precision, budget,
          comm->nthreads};
}

void PairSimd::set_term(std::size_t place, se1p::Interaction interaction, se1p::TypePairs types)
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

void PairSimd::note_special_factors()
{
  const auto before = special_factors;
  std::copy_n(force->special_lj, 4, special_factors[0].begin());
  std::copy_n(force->special_coul, 4, special_factors[1].begin());
  if (special_factors != before) revisions = ++all_revisions;
}

bool PairSimd::offers_forces() const
{
  return fast && coulomb != StockStyle::Coulomb::thole && (force->kspace || !has_coulomb());
}

long PairSimd::revision()
{
  follow_coefficients();
  return revisions;
}

std::vector<PairSimd::PairForce> PairSimd::exact_forces() const
{
  std::vector<PairForce> forces;
  if (form)
    forces.push_back({terms[0].sum.interaction(), terms[0].types, false, special_factors[0]});
  if (!polynomial) return forces;
  constexpr double gain = 1.0e4;
  const se1p::CoulombPolynomial exact =
      polynomial_for(*force, polynomial->splitting, user_cutoff(), gain);
  for (std::size_t n = forces.size(); n < terms.size(); ++n)
    forces.push_back({{exact, terms[n].scale * force->qqrd2e, force->qelectron, user_cutoff()},
                      terms[n].types,
                      tip4pflag != 0,
                      special_factors[1]});
  return forces;
}

void PairSimd::add_terms()
{
  note_special_factors();
  const bool changed = picker.follow([this] { comm->forward_comm(this); });
  if (atom->nlocal == 0) return;    // and it gets atoms only with new lists
  const se1p::PairArrays arrays{atom->x[0],
                                atom->q,
                                atom->type,
                                atom->f[0],
                                eflag_atom ? eatom : nullptr,
                                vflag_atom ? vatom[0] : nullptr,
                                eflag_global != 0,
                                vflag_global || vflag_fdotr};
  const auto tally = [&](const se1p::PairTotals &totals, double &energy) {
    if (arrays.total_energy) energy += totals.energy;
    for (int c = 0; arrays.total_virial && c < 6; ++c) virial[c] += totals.virial[c];
  };
  for (Term &term : terms) {
    const bool of_charges = term.sum.interaction().is_coulomb();
    const bool at_m_sites = of_charges && tip4pflag;
    if (changed || !term.picked) {
      picker.pick({term.types, of_charges, special_factors[of_charges ? 1 : 0].data()},
                  term.sum.change_sites());
      if (at_m_sites) m_sites.find_molecules(term.sum.sites());
      term.picked = true;
    }
    tally(at_m_sites ? m_sites.add(term.sum, arrays) : term.sum.add(arrays),
          of_charges ? eng_coul : eng_vdwl);
  }
  if (thole) tally(thole->add(picker, changed, arrays), eng_coul);
}

void PairSimd::compute(int eflag, int vflag)
{
  if (fast) {
    ev_init(eflag, vflag);
  } else {
    if (const auto [split, cutoff] = split_and_cutoff();
        split == se1p::Split::prolate || cutoff > user_cutoff())
      error->all(FLERR,
                 subject() +
                     " has to run as the stock style, which needs kspace_modify split gaussian "
                     "cutoff/adjust no");
    PairWrapper::compute(eflag, vflag);
  }
  if (eflag_atom || vflag_atom) omp_bonded.check_per_atom();
  if (!fast) return;
  // A run with "pre no" is not initialized.
  if (is_for_single_point && !shortcuts.is_single_point()) choose_precision();
  follow_coefficients();
  try {
    add_terms();
  } catch (const se1p::Error &failure) {
    error->one(FLERR, text(subject(), ": ", failure.what()));
  } catch (const std::bad_alloc &) {
    error->one(FLERR, subject() + " ran out of memory: use more nodes or a shorter cutoff");
  }
  vflag_fdotr = 0;
  if (!std::exchange(started, true)) log_settings();
}

double PairSimd::single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                        double factor_lj, double &fforce)
{
  if (!fast || !force->kspace || coulomb != StockStyle::Coulomb::plain)
    return stock->single(i, j, itype, jtype, rsq, factor_coul, factor_lj, fforce);
  follow_coefficients();
  se1p::PairTerms of_charges, rest;
  const double charges = force->qqrd2e * coulomb_scale(itype, jtype) * atom->q[i] * atom->q[j];
  if (charges != 0.0 && rsq < se1p::square(user_cutoff()))
    of_charges = polynomial->splitting.real_space(rsq, factor_coul);
  if (form && factor_lj != 0.0) rest = terms[0].sum.interaction().between(itype, jtype, rsq);
  fforce = charges * of_charges.force + factor_lj * rest.force;
  return charges * of_charges.energy + factor_lj * rest.energy;
}

// A compute that is not known shows only now that it needs the stock style. The neighbor lists are
// initialized after the computes, so there is still time to ask for one.
void PairSimd::add_tally_callback(Compute *tally)
{
  PairWrapper::add_tally_callback(tally);
  if (fast) force->pair->init();
}

double PairSimd::rounding_error() const
{
  double mine = thole ? thole->rounding_error() : 0.0, largest = 0.0;
  for (const Term &term : terms) mine = std::hypot(mine, term.sum.rounding_error());
  MPI_Allreduce(&mine, &largest, 1, MPI_DOUBLE, MPI_MAX, world);
  return largest;
}

int PairSimd::pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc)
{
  return picker.pack(count, list, buffer, pbc_flag, pbc);
}

double PairSimd::memory_usage()
{
  std::size_t bytes = se1p::bytes_of(picker, m_sites, thole);
  for (const Term &term : terms) bytes += term.sum.memory_bytes();
  return PairWrapper::memory_usage() + static_cast<double>(bytes);
}
