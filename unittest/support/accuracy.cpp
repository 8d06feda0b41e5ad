// SPDX-License-Identifier: GPL-2.0-or-later

#include "accuracy.h"

#include "core/math/numerics.h"

namespace se1p::testing {

Yardstick::Yardstick(System system, std::size_t most_targets, double radius) :
    system_(std::move(system)), targets_(sample_of(system_, most_targets)),
    exact_(exact_fields(system_, targets_, radius))
{
}

double Yardstick::force_error(const std::vector<Vec3> &forces) const
{
  double sum = 0.0, count = 0.0;
  for (std::size_t n = 0; n < targets_.size(); ++n) {
    const double q = system_.charges.charge[targets_[n]];
    for (int axis = 0; axis < 3; ++axis)
      sum += square(forces[targets_[n]][axis] - q * exact_[n].electric[axis]);
    count += q != 0.0 ? 1.0 : 0.0;
  }
  return std::sqrt(sum / count);
}

Yardstick::Errors Yardstick::errors(const std::vector<Field> &long_range,
                                    const Splitting &splitting, double cutoff) const
{
  std::vector<Vec3> forces(system_.size());
  double potential = 0.0;
  for (std::size_t n = 0; n < targets_.size(); ++n) {
    const std::size_t i = targets_[n];
    const Exact near = real_space(system_, i, splitting, cutoff);
    for (int axis = 0; axis < 3; ++axis)
      forces[i][axis] =
          system_.charges.charge[i] * (near.electric[axis] + long_range[i].electric[axis]);
    potential += square(near.potential + long_range[i].potential - exact_[n].potential);
  }
  return {force_error(forces), std::sqrt(potential / static_cast<double>(targets_.size()))};
}

Yardstick::Measurement Yardstick::measure(const Settings &settings) const
{
  Solver solver(MPI_COMM_SELF, settings);
  const Result &result = solver.evaluate(system_.charges, system_.cell());
  return {solver.report(), errors(result.fields, {settings, solver.report().xi}, settings.cutoff)};
}

Totals whole_sum(Solver &solver, const System &system)
{
  const Result &result = solver.evaluate(system.charges, system.cell(), {true, true, true});
  Totals totals{result.energy, result.virial, {}};
  for (std::size_t i = 0; i < system.size(); ++i) {
    const double q = system.charges.charge[i];
    Exact &at = totals.at.emplace_back(
        real_space(system, i, {solver.settings(), solver.report().xi}, solver.settings().cutoff));
    totals.energy += 0.5 * q * at.potential;
    at.potential += result.fields[i].potential;
    for (int axis = 0; axis < 3; ++axis) at.electric[axis] += result.fields[i].electric[axis];
    for (int c = 0; c < 6; ++c) {
      totals.virial[c] += q * at.virial[c];
      at.virial[c] += q != 0.0 ? result.charge_virials[i][c] / q : 0.0;
    }
  }
  return totals;
}

Settings settings_for(double cutoff, double tolerance)
{
  Settings settings;
  settings.cutoff = cutoff;
  settings.tolerance = tolerance;
  return settings;
}

}    // namespace se1p::testing
