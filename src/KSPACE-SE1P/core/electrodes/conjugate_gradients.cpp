// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/conjugate_gradients.h"

namespace se1p {

std::vector<double> ElectrodeState::levels(const Electrodes &electrodes, const Slice &slice) const
{
  std::vector<double> means = slice.totals(potentials);
  for (std::size_t g = 0; g < means.size(); ++g)
    means[g] /= static_cast<double>(std::max<std::size_t>(electrodes.atoms[g].size(), 1));
  return means;
}

void ElectrodeState::find_residual(const Electrodes &electrodes, const Slice &slice,
                                   ElectrodeVector &lacking) const
{
  const std::vector<double> means = levels(electrodes, slice);
  lacking.resize(potentials.size());
  for (std::size_t g = 0; g < means.size(); ++g)
    for (std::size_t i = slice.atoms[g].begin; i < slice.atoms[g].end; ++i)
      lacking[i] = means[g] - potentials[i];
}

double ElectrodeState::residual(const Electrodes &electrodes, const Slice &slice,
                                ElectrodeVector &lacking) const
{
  find_residual(electrodes, slice, lacking);
  return std::sqrt(slice.product(lacking, lacking) / static_cast<double>(electrodes.size()));
}

int ConjugateGradients::solve(const Electrodes &electrodes, const Slice &slice,
                              const Product &product, Preconditioner &preconditioner,
                              double tolerance, ElectrodeState &state)
{
  constexpr int most_iterations = 300;    // a digit usually takes one
  const double most_slope = square(short_wave_share * tolerance) *
      static_cast<double>(electrodes.size()) / electrodes.self_potential(0);
  direction_.charges.assign(slice.size(), 0.0);
  double last_slope = 1.0;
  for (int iteration = 0;; ++iteration) {
    state.find_residual(electrodes, slice, residual_);
    preconditioner.apply(residual_, correction_);
    const std::vector<double> sums =
        slice.summed({dot(residual_, residual_), dot(residual_, correction_)});
    const double residual = std::sqrt(sums[0] / static_cast<double>(electrodes.size()));
    const double slope = sums[1];    // twice the energy of the error
    if (residual <= tolerance && slope <= most_slope) return iteration;
    if (iteration == most_iterations || !std::isfinite(residual))
      throw ConvergenceError(residual, iteration);

    add_multiple(slope / last_slope, direction_.charges, correction_);
    direction_.charges.swap(correction_);
    last_slope = slope;

    product(direction_.charges, direction_.potentials);
    const double curvature = slice.product(direction_.charges, direction_.potentials);
    if (!(curvature > 0.0)) throw ConvergenceError(residual, iteration);    // there is no minimum
    add_multiple(slope / curvature, direction_.charges, state.charges);
    add_multiple(slope / curvature, direction_.potentials, state.potentials);
  }
}

}    // namespace se1p
