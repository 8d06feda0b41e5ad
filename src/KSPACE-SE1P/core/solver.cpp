// SPDX-License-Identifier: GPL-2.0-or-later

#include "solver.h"

#include "direct_sum.h"
#include "mesh_sum.h"
#include "splitting.h"
#include "text.h"
#include "threads.h"
#include "virial.h"

#include <numeric>

namespace se1p {
namespace {

/// The error goes as the product of the mean and the sum of q^2; the parameters are chosen again
/// when that has grown by this factor.
constexpr double charge_growth = 1.2;

double charge_measure(const Census &census)
{
  return census.mean_square() * census.square_sum / census.period;
}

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

}    // namespace

class Solver::State {
 public:
  State(MPI_Comm parent, const Settings &given) : settings(validated(given)), comm(parent)
  {
    if (settings.method == Method::mesh)
      sum = std::make_unique<MeshSum>(comm, settings);
    else
      sum = std::make_unique<DirectSum>(comm, settings.threads);
  }

  void tune(const Charges &charges, bool choose_splitting)
  {
    const Survey survey(comm, charges, census, settings);
    const Budget budget = share_tolerance(settings.tolerance, survey.pair_error());
    Report fresh;
    fresh.xi = settings.xi > 0.0 ? settings.xi : report.xi;
    if (choose_splitting && settings.xi == 0.0)
      fresh.xi = choose_xi(survey, settings.cutoff, budget.cutoff, report.xi);
    fresh.cutoff_error = survey.measured_cutoff_error(fresh.xi);
    fresh.pair_error = survey.pair_error();
    tuned_measure = 0.0;    // stays so if tuning throws
    if (census.count > 0.0)
      sum->tune(charges, census, survey.crowding(), fresh.xi,
                fourier_budget_around(budget, fresh.cutoff_error), fresh);
    tuned_measure = charge_measure(census);
    report = fresh;
  }

  /// The potential of unit net charge that moves the zero of the logarithm to Settings::radius.
  double gauge() const
  {
    return (euler_gamma + 2.0 * std::log(report.xi * settings.radius)) / census.period;
  }

  void evaluate(const Charges &charges, const Wanted &wanted)
  {
    result.fields.resize(charges.size());
    result.charge_virials.resize(wanted.charge_virials ? charges.size() : 0);
    result.energy = 0.0;
    result.virial = {};
    if (census.count == 0.0) {
      std::fill(result.fields.begin(), result.fields.end(), Field{});
      std::fill(result.charge_virials.begin(), result.charge_virials.end(), Tensor{});
      return;
    }

    if (charge_measure(census) > charge_growth * tuned_measure || !sum->suits(census))
      tune(charges, false);
    const bool with_virial = wanted.virial || wanted.charge_virials;
    double axial_virial = 0.0;
    sum->place(charges, census);
    sum->solve(charges.charge.data(), Kernel::potential, result.fields.data(),
               with_virial ? &axial_virial : nullptr);

    const double offset = gauge() * census.net_charge;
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

    if (with_virial) {
      result.virial = transverse_virial(charges, census, result.fields);
      result.virial[2] = axial_virial;
      comm.sum(result.virial.data(), result.virial.size());
      result.virial[2] += 0.5 * offset * census.net_charge;
    }
    if (wanted.charge_virials) {

      share_virial(comm, *sum, charges, census, offset, {other_strengths, other_fields}, result);
    }
  }

  Settings settings;
  Communicator comm;
  std::unique_ptr<FourierSum> sum;
  Census census;
  double tuned_measure = 0.0;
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
  state_->tune(charges, true);
  return state_->report;
}

const Result &Solver::evaluate(const Charges &charges, double period, const Wanted &wanted)
{
  state_->census = take_census(state_->comm, charges, period, state_->settings.threads);
  if (state_->report.xi == 0.0) state_->tune(charges, true);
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
  return state.other_fields;
}

const Settings &Solver::settings() const { return state_->settings; }

const Report &Solver::report() const { return state_->report; }

double Solver::net_charge() const { return state_->census.net_charge; }

std::size_t Solver::memory_bytes() const
{
  return state_->sum->memory_bytes() +
      bytes_of(state_->result.fields, state_->result.charge_virials, state_->other_strengths,
               state_->other_fields);
}

Traffic Solver::traffic() const { return state_->sum->traffic(); }

}    // namespace se1p
