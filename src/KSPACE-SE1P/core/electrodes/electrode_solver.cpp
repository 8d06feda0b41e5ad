// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/electrode_solver.h"

#include <algorithm>

namespace se1p {
namespace {

/// The shares of the tolerance for the induced charges, and for all responses together.
constexpr double induced_share = 0.8, response_share = 0.2;

/// A part that takes more iterations than this may have a stale preconditioner. A new one costs as
/// much as the second number of them.
constexpr int usual_iterations = 4, set_up_iterations = 150;

/// The potentials are updated, and so keep the rounding errors of a guess. They are computed afresh
/// if that was worse than the tolerance by this factor.
constexpr double poor_guess = 1.0e4;

/// The relative accuracy of a response, and so of the capacitances, however little of it is needed.
/// The first may serve a whole run.
constexpr double first_accuracy = 1.0e-7, later_accuracy = 1.0e-4;

/// About the potential of a unit charge that is spread over the electrodes.
double typical_elastance(const Electrodes &electrodes)
{
  return electrodes.self_potential(0) / std::sqrt(static_cast<double>(electrodes.size()));
}

}    // namespace

std::vector<double> Capacitance::charges(const std::vector<double> &potentials) const
{
  std::vector<double> totals = matrix * potentials;
  add_multiple(1.0, at_zero, totals);
  return totals;
}

ElectrodeSolver::ElectrodeSolver(MPI_Comm comm, const Electrodes &electrodes, bool neutral,
                                 int threads) :
    comm_(comm),
    slice_(comm_, electrodes), neutral_(neutral), threads_(threads)
{
}

void ElectrodeSolver::restart()
{
  for (Part &part : parts_) {
    part.predictor.restart();
    part.tolerance = 0.0;
  }
}

void ElectrodeSolver::make_parts(const Electrodes &electrodes)
{
  const std::size_t count = electrodes.atoms.size();
  const std::vector<double> none(count);
  parts_.push_back({Part::Source::electrolyte, none});
  std::size_t last = count - 1;
  while (electrodes.atoms[last].size() == 0) --last;
  for (std::size_t g = 0; g < last + (neutral_ ? 0 : 1); ++g) {
    if (electrodes.atoms[g].size() == 0) continue;
    parts_.push_back({Part::Source::charge, none});
    parts_.back().totals[g] = 1.0;
    if (neutral_) parts_.back().totals[last] = -1.0;
  }
  if (!electrodes.field_share.empty()) parts_.push_back({Part::Source::field, none});
}

double ElectrodeSolver::tolerance_of(const Part &response, double tolerance) const
{
  const auto responses = static_cast<double>(parts_.size() - 1);
  return response_share * tolerance / (responses * std::abs(response.amount));
}

const ElectrodeState &ElectrodeSolver::solve(const Electrodes &electrodes, bool moved,
                                             double tolerance, ElectrodeSystem &system)
{
  if (parts_.empty()) make_parts(electrodes);
  moved_ = moved;
  moved_since_set_up_ = moved_since_set_up_ || moved;
  if (!preconditioner_ || wasted_iterations_ > set_up_iterations) {
    preconditioner_.emplace(
        electrodes, slice_, threads_,
        [&](const auto &charges, auto &potentials) {
          system.potentials(charges, false, potentials);
        },
        [&](double share) { system.progress(0.8 * share); });
    moved_since_set_up_ = false;
    wasted_iterations_ = 0;
  }

  iterations_ = 0;
  solve_part(electrodes, system, induced_share * tolerance, parts_[0]);
  for (std::size_t n = 1; n < parts_.size(); ++n) {
    Part &part = parts_[n];
    const bool is_first = part.tolerance == 0.0;
    if (!moved && !is_first) continue;
    if (is_first)
      system.progress(0.8 + 0.2 * static_cast<double>(n) / static_cast<double>(parts_.size()));
    const double loosest = (is_first ? first_accuracy : later_accuracy) *
        (part.source == Part::Source::field ? 1.0 : typical_elastance(electrodes));
    solve_part(electrodes, system, std::min(loosest, tolerance_of(part, tolerance)), part);
  }

  for (bool refined = true; refined;) {
    choose_amounts(electrodes, system);
    refined = false;
    for (std::size_t n = 1; n < parts_.size(); ++n) {
      const double needed = tolerance_of(parts_[n], tolerance);
      if (!(parts_[n].tolerance > needed)) continue;
      const int before = iterations_;
      refine(electrodes, system, 0.8 * needed, parts_[n]);
      refined = refined || iterations_ > before;
    }
  }

  // Without the correction, a guess that needed no iteration would teach the predictor nothing.
  for (std::size_t n = 0; n < (moved ? parts_.size() : 1); ++n)
    parts_[n].predictor.add(comm_, parts_[n].corrected);
  sum_ = parts_[0].state;
  for (std::size_t n = 1; n < parts_.size(); ++n) {
    const Part &part = parts_[n];
    add_multiple(part.amount, part.state.charges, sum_.charges);
    add_multiple(part.amount, part.state.potentials, sum_.potentials);
  }
  residual_ = sum_.residual(electrodes, slice_, lacking_);
  return sum_;
}

// The forces that are due to a residual r do the work r . dq/dt. After a guess from the past, that
// is positive on average. So the charges are corrected for the component of r along dq/dt. It is a
// small part of r, and the preconditioner alone is accurate enough for it.
const ElectrodeVector &ElectrodeSolver::conserving_charges()
{
  velocity_.assign(slice_.size(), 0.0);
  parts_[0].predictor.add_velocity(1.0, velocity_);
  for (std::size_t n = 1; moved_ && n < parts_.size(); ++n)
    parts_[n].predictor.add_velocity(parts_[n].amount, velocity_);
  const std::vector<double> sums =
      slice_.summed({dot(velocity_, velocity_), dot(lacking_, velocity_)});
  if (!(sums[0] > 0.0) || !preconditioner_) return sum_.charges;
  const double share = sums[1] / sums[0];
  preconditioner_->apply(velocity_, conserving_);
  for (std::size_t i = 0; i < conserving_.size(); ++i)
    conserving_[i] = sum_.charges[i] + share * conserving_[i];
  return conserving_;
}

void ElectrodeSolver::solve_part(const Electrodes &electrodes, ElectrodeSystem &system,
                                 double tolerance, Part &part)
{
  auto &[charges, potentials] = part.state;
  charges.resize(slice_.size());
  part.predictor.predict(charges);
  for (bool is_guess = true;; is_guess = false) {
    const std::vector<double> totals = slice_.totals(charges);
    for (std::size_t g = 0; g < totals.size(); ++g) {
      const Range &atoms = electrodes.atoms[g];
      if (atoms.size() == 0) continue;
      const double each = (part.totals[g] - totals[g]) / static_cast<double>(atoms.size());
      for (std::size_t i = slice_.atoms[g].begin; i < slice_.atoms[g].end; ++i) charges[i] += each;
    }
    system.potentials(charges, part.source == Part::Source::electrolyte, potentials);
    for (std::size_t i = 0; part.source == Part::Source::field && i < potentials.size(); ++i)
      potentials[i] -= electrodes.field_share[slice_.numbers.begin + i];
    const bool is_poor =
        is_guess && part.state.residual(electrodes, slice_, lacking_) > poor_guess * tolerance;
    refine(electrodes, system, tolerance, part);
    if (!is_poor) return;
  }
}

void ElectrodeSolver::refine(const Electrodes &electrodes, ElectrodeSystem &system,
                             double tolerance, Part &part)
{
  const auto product = [&](const ElectrodeVector &charges, ElectrodeVector &potentials) {
    system.potentials(charges, false, potentials);
  };
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): solve has made it
  const int count =
      iteration_.solve(electrodes, slice_, product, *preconditioner_, tolerance, part.state);
  iterations_ += count;
  if (moved_since_set_up_) wasted_iterations_ += std::max(count - usual_iterations, 0);
  part.tolerance = tolerance;
  part.corrected = part.state.charges;
  add_multiple(1.0, iteration_.correction(), part.corrected);
}

// With the totals of the responses as the columns of T and their levels as those of P, the amounts
// a must give T' (induced levels + P a) = T' (applied potentials). A field of strength u applies
// the voltage instead of the right side, and adds u times the levels of its response to the left.
void ElectrodeSolver::choose_amounts(const Electrodes &electrodes, ElectrodeSystem &system)
{
  const bool has_field = parts_.back().source == Part::Source::field;
  const std::size_t count = electrodes.atoms.size(), ways = parts_.size() - (has_field ? 2 : 1);
  DenseMatrix totals(count, ways), levels(count, ways), drive(count, count);
  for (std::size_t n = 0; n < ways; ++n) {
    const std::vector<double> own = parts_[n + 1].state.levels(electrodes, slice_);
    for (std::size_t g = 0; g < count; ++g) {
      totals(g, n) = parts_[n + 1].totals[g];
      levels(g, n) = own[g];
    }
  }
  if (has_field) {
    const std::vector<double> own = parts_.back().state.levels(electrodes, slice_);
    for (std::size_t g = 0; g < count; ++g) drive(g, 0) = -(drive(g, 1) = own[g]);
  } else {
    for (std::size_t g = 0; g < count; ++g) drive(g, g) = 1.0;
  }
  const std::optional<DenseMatrix> inverse = (totals.transposed() * levels).inverse();
  if (!inverse) throw Error("The capacitance of the electrodes is infinite: do they overlap?");
  const DenseMatrix amounts_of_levels = *inverse * totals.transposed();

  std::vector<double> amounts(ways);
  add_multiple(-1.0, amounts_of_levels * parts_[0].state.levels(electrodes, slice_), amounts);
  const DenseMatrix amounts_of_potentials = amounts_of_levels * drive;
  const std::vector<double> applied =
      system.applied({totals * amounts, totals * amounts_of_potentials});
  if (!std::isfinite(dot(applied, applied)))
    throw Error("The potential of an electrode is not finite: check the variables that set it");
  add_multiple(1.0, amounts_of_potentials * applied, amounts);
  for (std::size_t n = 0; n < ways; ++n) parts_[n + 1].amount = amounts[n];
  if (has_field) parts_.back().amount = applied[0] - applied[1];
}

std::size_t ElectrodeSolver::memory_bytes() const
{
  return bytes_of(preconditioner_, iteration_, parts_, sum_, lacking_, velocity_, conserving_);
}

}    // namespace se1p
