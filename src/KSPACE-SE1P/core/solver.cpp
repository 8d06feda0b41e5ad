// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/solver.h"

#include "core/control/accuracy_control.h"
#include "core/control/splitting_correction.h"
#include "core/green/virial.h"
#include "core/math/text.h"
#include "core/parallel/threads.h"

#include <numeric>
#include <optional>

namespace se1p {
namespace {

void require_positive(double value, const char *name)
{
  if (!(value > 0.0 && std::isfinite(value)))
    throw Error(text("The ", name, " must be positive and finite, not ", value));
}

const Settings &validated(const Settings &settings)
{
  require_positive(settings.cutoff, "cutoff");
  require_positive(settings.tolerance, "tolerance");
  require_positive(settings.radius, "radius");
  require_positive(settings.max_points, "limit on the grid");
  require_positive(settings.threads, "number of threads");
  if (settings.xi != 0.0) require_positive(settings.xi, "splitting parameter");
  if (settings.support != 0 &&
      (settings.support < min_support || settings.support > max_support(settings.window)))
    throw Error(text("The order, or support of the window, must be from ", min_support, " to ",
                     max_support(settings.window), ", not ", settings.support));
  if (settings.split == Split::prolate &&
      (settings.method == Method::direct || settings.upsampling))
    throw Error("The direct sum and fixed upsampling are for the Gaussian split only");
  if (settings.upsampling && !settings.upsampling->valid())
    throw Error(
        "The upsampling factors must be at least 1, and the number of upsampled modes at least 0");
  return settings;
}

void check_settings_for(const UnitCell &cell, const Settings &settings)
{
  if (settings.method == Method::direct && cell.periods() > 1)
    throw Error("The direct sum is for one periodic axis or none");
  if (settings.upsampling && cell.periods() != 1)
    throw Error("Fixed upsampling is for one periodic axis only");
  for (int axis = 0; settings.grid && axis < 3; ++axis)
    if (cell.is_periodic(axis))
      require_positive(settings.grid->points[axis], "number of grid points along each period");
    else
      require_positive(settings.grid->spacing[axis], "grid spacing along each open axis");
}

}    // namespace

class Solver::State {
 public:
  State(MPI_Comm parent, const Settings &given) :
      settings(validated(given)), comm(parent), control(comm, settings)
  {
  }

  void count(const Charges &charges, const UnitCell &cell)
  {
    check_settings_for(cell, settings);
    totals = global_totals(comm, charges, cell, settings.threads, [this, &cell](const Bounds &own) {
      return control.sum() && control.sum()->ready_for(own, cell);
    });
  }

  void tune(const Charges &charges, double xi = 0.0)
  {
    correction.reset();
    probed_cell.reset();
    report.xi = control.start(charges, totals, xi);
    take_report();
  }

  double gauge() const { return gauge_offset(report.next_xi, settings.radius, totals.cell); }

  /// The report of the control, with the xi that the caller knows.
  void take_report()
  {
    const double callers_xi = report.xi;
    report = control.report();
    report.xi = callers_xi;
  }

  /// Whether the sum still has these positions from a probe.
  bool has_probed(const Charges &charges, const UnitCell &cell) const
  {
    return probed_cell && !comm.any(cell != *probed_cell || charges.position != probed_positions);
  }

  void place(const Charges &charges, const UnitCell &cell)
  {
    probed_cell.reset();
    correction.reset();
    count(charges, cell);
    if (report.xi == 0.0) tune(charges);
    if (totals.count == 0.0) return;
    control.place(charges, totals);
    take_report();
    probed_positions = charges.position;
    probed_cell = cell;
  }

  void make_correction(const Charges &charges)
  {
    correction.emplace(comm, charges, totals, settings.cutoff, Splitting(settings, report.xi),
                       Splitting(settings, report.next_xi), settings.threads);
  }

  /// Adds what the Fourier sum of other strengths lacks.
  void complete_other_fields(const std::vector<double> &strength)
  {
    const double offset =
        gauge() * comm.sum(std::accumulate(strength.begin(), strength.end(), 0.0));
    const double bias = control.self_bias();
    for (std::size_t i = 0; i < strength.size(); ++i)
      other_fields[i].potential += offset - bias * strength[i];
    if (correction) correction->add(strength, other_fields, nullptr);
  }

  void evaluate(const Charges &charges, const Wanted &wanted)
  {
    result.fields.resize(charges.size());
    result.charge_virials.resize(wanted.charge_virials ? charges.size() : 0);
    result.energy = 0.0;
    result.virial = {};
    result.net_force = {};
    correction.reset();
    const bool placed = has_probed(charges, totals.cell);
    if (!placed) probed_cell.reset();
    if (totals.count == 0.0) {
      std::fill(result.fields.begin(), result.fields.end(), Field{});
      std::fill(result.charge_virials.begin(), result.charge_virials.end(), Tensor{});
      return;
    }

    const bool with_virial = wanted.virial || wanted.charge_virials;
    Tensor periodic_virial{};
    control.solve(charges, totals, result.fields, with_virial ? &periodic_virial : nullptr, placed);
    take_report();
    result.net_force = control.net_force();
    const double offset = gauge() * totals.net_charge;
    if (with_virial)
      result.virial = whole_virial(comm, control.sum()->open_virial(charges, result.fields),
                                   periodic_virial, totals, offset);
    if (wanted.charge_virials)
      share_virial(comm, *control.sum(), charges, totals, offset, other_strengths, other_fields,
                   result);
    if (report.next_xi != report.xi) add_correction(charges, with_virial);

    const double self = Splitting(settings, report.xi).self_potential() + control.self_bias();
    parallel_for(settings.threads, charges.size(), [&, offset, self](std::size_t i) {
      result.fields[i].potential += offset - self * charges.charge[i];
    });
    if (wanted.energy) {
      double twice = 0.0;
      for (std::size_t i = 0; i < charges.size(); ++i)
        twice += charges.charge[i] * result.fields[i].potential;
      result.energy = 0.5 * comm.sum(twice);
    }
  }

  void add_correction(const Charges &charges, bool with_virial)
  {
    make_correction(charges);
    std::vector<Tensor> virials;
    correction->add(charges.charge, result.fields, with_virial ? &virials : nullptr);
    if (!with_virial) return;
    Tensor total{};
    for (std::size_t i = 0; i < virials.size(); ++i)
      for (int c = 0; c < 6; ++c) {
        total[c] += virials[i][c];
        if (!result.charge_virials.empty()) result.charge_virials[i][c] += virials[i][c];
      }
    comm.sum(total.data(), total.size());
    for (int c = 0; c < 6; ++c) result.virial[c] += total[c];
  }

  Settings settings;
  Communicator comm;
  AccuracyControl control;
  std::optional<SplittingCorrection> correction;    ///< if the last evaluation needed one
  GlobalTotals totals;
  Report report;
  Result result;
  std::vector<double> other_strengths;
  std::vector<Field> other_fields;
  std::vector<Vec3> probed_positions;
  std::optional<UnitCell> probed_cell;    ///< while the sum has the probed positions
};

Solver::Solver(MPI_Comm comm, const Settings &settings) :
    state_(std::make_unique<State>(comm, settings))
{
}

Solver::~Solver() = default;

const Report &Solver::tune(const Charges &charges, const UnitCell &cell, double xi)
{
  if (xi != 0.0) require_positive(xi, "splitting parameter");
  state_->count(charges, cell);
  state_->tune(charges, xi);
  return state_->report;
}

const Result &Solver::evaluate(const Charges &charges, const UnitCell &cell, const Wanted &wanted)
{
  state_->count(charges, cell);
  if (state_->report.xi == 0.0) state_->tune(charges);
  state_->evaluate(charges, wanted);
  return state_->result;
}

const std::vector<Field> &Solver::fields_of(const std::vector<double> &strength)
{
  State &state = *state_;
  if (state.comm.any(strength.size() != state.result.fields.size()))
    throw Error("There must be one strength for each charge of the last evaluation");
  state.other_fields.assign(strength.size(), Field{});
  if (state.totals.count == 0.0) return state.other_fields;
  state.control.sum()->solve(strength.data(), Quantity::potential, state.other_fields.data(),
                             nullptr, nullptr);
  state.complete_other_fields(strength);
  return state.other_fields;
}

const std::vector<Field> &Solver::probe(const Charges &expected, const UnitCell &cell,
                                        const std::vector<double> &strength,
                                        const std::vector<char> &chosen)
{
  State &state = *state_;
  if (state.comm.any(strength.size() != expected.size() || chosen.size() != expected.size()))
    throw Error("There must be one strength and one choice for each expected charge");
  if (!state.has_probed(expected, cell) || !state.control.tuned()) state.place(expected, cell);
  state.other_fields.assign(strength.size(), Field{});
  if (!state.probed_cell) {
    if (state.comm.any(
            std::any_of(strength.begin(), strength.end(), [](double q) { return q != 0.0; })))
      throw Error("The expected charges are all zero, but the strengths are not");
    return state.other_fields;
  }
  if (state.report.next_xi != state.report.xi && !state.correction) state.make_correction(expected);
  state.control.sum()->solve(strength.data(), Quantity::potential, state.other_fields.data(),
                             nullptr, chosen.data());
  state.complete_other_fields(strength);
  return state.other_fields;
}

double Solver::adopt_xi()
{
  state_->correction.reset();
  return state_->report.xi = state_->report.next_xi;
}

PairTerms Solver::real_space(double r2, double factor) const
{
  if (state_->report.xi == 0.0)
    throw Error("The solver has no splitting parameter until it is tuned");
  return Splitting(state_->settings, state_->report.xi).real_space(r2, factor);
}

const Settings &Solver::settings() const { return state_->settings; }

const Report &Solver::report() const { return state_->report; }

const History &Solver::history() const { return state_->control.history(); }

void Solver::clear_history() { state_->control.clear_history(); }

double Solver::net_charge() const { return state_->totals.net_charge; }

std::size_t Solver::memory_bytes() const
{
  const State &s = *state_;
  return bytes_of(s.control.sum(), s.correction, s.result.fields, s.result.charge_virials,
                  s.other_strengths, s.other_fields, s.probed_positions);
}

Traffic Solver::traffic() const
{
  const FourierSum *sum = state_->control.sum();
  return sum ? sum->traffic() : Traffic{};
}

}    // namespace se1p
