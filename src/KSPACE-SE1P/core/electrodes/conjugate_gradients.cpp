// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/conjugate_gradients.h"

namespace se1p {

std::vector<double> ElectrodeState::levels(const Electrodes &electrodes) const
{
  std::vector<double> means = electrodes.totals(potentials);
  for (std::size_t g = 0; g < means.size(); ++g)
    means[g] /= static_cast<double>(std::max<std::size_t>(electrodes.atoms[g].size(), 1));
  return means;
}

double ElectrodeState::residual(const Electrodes &electrodes, ElectrodeVector &lacking) const
{
  const std::vector<double> means = levels(electrodes);
  lacking.resize(potentials.size());
  for (std::size_t g = 0; g < means.size(); ++g)
    for (std::size_t i = electrodes.atoms[g].begin; i < electrodes.atoms[g].end; ++i)
      lacking[i] = means[g] - potentials[i];
  return std::sqrt(dot(lacking, lacking) / static_cast<double>(lacking.size()));
}

int ConjugateGradients::solve(const Electrodes &electrodes, const Product &product,
                              Preconditioner &preconditioner, double tolerance,
                              ElectrodeState &state)
{
  constexpr int most_iterations = 300;    // a digit usually takes one
  const double most_slope = square(short_wave_share * tolerance) *
      static_cast<double>(electrodes.size()) / electrodes.self_potential(0);
  direction_.charges.assign(electrodes.size(), 0.0);
  double last_slope = 1.0;
  for (int iteration = 0;; ++iteration) {
    const double residual = state.residual(electrodes, residual_);
    preconditioner.apply(electrodes, residual_, correction_);
    const double slope = dot(residual_, correction_);    // twice the energy of the error
    if (residual <= tolerance && slope <= most_slope) return iteration;
    if (iteration == most_iterations || !std::isfinite(residual))
      throw ConvergenceError(residual, iteration);

    add_multiple(slope / last_slope, direction_.charges, correction_);
    direction_.charges.swap(correction_);
    last_slope = slope;

    product(direction_.charges, direction_.potentials);
    const double curvature = dot(direction_.charges, direction_.potentials);
    if (!(curvature > 0.0)) throw ConvergenceError(residual, iteration);    // there is no minimum
    add_multiple(slope / curvature, direction_.charges, state.charges);
    add_multiple(slope / curvature, direction_.potentials, state.potentials);
  }
}

}    // namespace se1p
