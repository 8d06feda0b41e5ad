// SPDX-License-Identifier: GPL-2.0-or-later

#include "solver.h"

#include "bridge.h"
#include "core/math/text.h"
#include "core/parallel/threads.h"
#include "direct_sum.h"
#include "mesh_sum.h"
#include "supervisor.h"
#include "virial.h"

#include <numeric>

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
  if (settings.axial_points != 0 || settings.spacing[0] != 0.0 || settings.spacing[1] != 0.0) {
    require_positive(settings.axial_points, "number of grid points along the period");
    for (const double spacing : settings.spacing) require_positive(spacing, "grid spacing");
  }
  if (settings.support != 0 &&
      (settings.support < min_support || settings.support > max_support(settings.window)))
    throw Error(text("The order, or support of the window, must be from ", min_support, " to ",
                     max_support(settings.window), ", not ", settings.support));
  if (settings.upsampling && !settings.upsampling->valid())
    throw Error(
        "The upsampling factors must be at least 1, and the number of upsampled modes at least 0");
  return settings;
}

std::unique_ptr<FourierSum> make_sum(const Communicator &comm, const Settings &settings)
{
  if (settings.method == Method::mesh) return std::make_unique<MeshSum>(comm, settings);
  return std::make_unique<DirectSum>(comm, settings.threads);
}

}    // namespace

class Solver::State {
 public:
  State(MPI_Comm parent, const Settings &given) :
      settings(validated(given)), comm(parent), sum(make_sum(comm, settings)),
      supervisor(comm, settings, *sum)
  {
  }

  void tune(const Charges &charges)
  {
    bridge.reset();
    supervisor.start(charges, census);
    report = supervisor.report();
  }

  /// The potential of unit net charge that moves the zero of the logarithm to Settings::radius.
  double gauge() const
  {
    return (euler_gamma + 2.0 * std::log(report.next_xi * settings.radius)) / census.period;
  }

  void evaluate(const Charges &charges, const Wanted &wanted)
  {
    result.fields.resize(charges.size());
    result.charge_virials.resize(wanted.charge_virials ? charges.size() : 0);
    result.energy = 0.0;
    result.virial = {};
    bridge.reset();
    if (census.count == 0.0) {
      std::fill(result.fields.begin(), result.fields.end(), Field{});
      std::fill(result.charge_virials.begin(), result.charge_virials.end(), Tensor{});
      return;
    }

    const bool with_virial = wanted.virial || wanted.charge_virials;
    double axial_virial = 0.0;
    supervisor.solve(charges, census, result.fields, with_virial ? &axial_virial : nullptr);
    const double callers_xi = report.xi;
    report = supervisor.report();
    report.xi = callers_xi;

    const double offset = gauge() * census.net_charge;
    if (with_virial) {
      result.virial = sum->transverse_virial(charges, result.fields);
      result.virial[2] = axial_virial;
      comm.sum(result.virial.data(), result.virial.size());
      result.virial[2] += 0.5 * offset * census.net_charge;
    }
    if (wanted.charge_virials)
      share_virial(comm, *sum, charges, census, offset, {other_strengths, other_fields}, result);
    if (report.next_xi != report.xi) add_bridge(charges, with_virial);

    const double self = 2.0 * report.xi / root_pi;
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

  void add_bridge(const Charges &charges, bool with_virial)
  {
    bridge.emplace(comm, charges, census, settings.cutoff, report.xi, report.next_xi,
                   settings.threads);
    std::vector<Tensor> virials;
    bridge->add(charges.charge, result.fields, with_virial ? &virials : nullptr);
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
  std::unique_ptr<FourierSum> sum;
  Supervisor supervisor;
  std::optional<Bridge> bridge;    ///< if the last evaluation needed one
  Census census;
  Report report;
  Result result;
  std::vector<double> other_strengths;
  std::vector<Field> other_fields;
};

Solver::Solver(MPI_Comm comm, const Settings &settings) :
    state_(std::make_unique<State>(comm, settings))
{
}

Solver::~Solver() = default;

const Report &Solver::tune(const Charges &charges, double period)
{
  state_->census = take_census(state_->comm, charges, period, state_->settings.threads);
  state_->tune(charges);
  return state_->report;
}

const Result &Solver::evaluate(const Charges &charges, double period, const Wanted &wanted)
{
  state_->census = take_census(state_->comm, charges, period, state_->settings.threads);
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
  if (state.census.count == 0.0) return state.other_fields;
  state.sum->solve(strength.data(), Kernel::potential, state.other_fields.data(), nullptr);
  const double offset =
      state.gauge() * state.comm.sum(std::accumulate(strength.begin(), strength.end(), 0.0));
  for (Field &field : state.other_fields) field.potential += offset;
  if (state.bridge) state.bridge->add(strength, state.other_fields, nullptr);
  return state.other_fields;
}

double Solver::adopt_xi()
{
  state_->bridge.reset();
  return state_->report.xi = state_->report.next_xi;
}

const Settings &Solver::settings() const { return state_->settings; }

const Report &Solver::report() const { return state_->report; }

const History &Solver::history() const { return state_->supervisor.history(); }

void Solver::clear_history() { state_->supervisor.clear_history(); }

double Solver::net_charge() const { return state_->census.net_charge; }

std::size_t Solver::memory_bytes() const
{
  return state_->sum->memory_bytes() + (state_->bridge ? state_->bridge->memory_bytes() : 0) +
      bytes_of(state_->result.fields, state_->result.charge_virials, state_->other_strengths,
               state_->other_fields);
}

Traffic Solver::traffic() const { return state_->sum->traffic(); }

}    // namespace se1p
