// SPDX-License-Identifier: GPL-2.0-or-later

// The real-space side of the Ewald split, 1 / r = erfc(xi r) / r + erf(xi r) / r.

#ifndef SE1P_SPLITTING_H
#define SE1P_SPLITTING_H

#include "core/math/numerics.h"

#include <cmath>
#include <limits>
#include <vector>

namespace se1p {

/// The energy of a pair, and its force over the distance.
struct PairTerms {
  double energy = 0.0, force = 0.0;
};

/// The potential of a unit charge at its own place, in the Fourier part.
inline double self_potential(double xi) { return 2.0 * xi / root_pi; }

/// With this xi, the Fourier part is the potential of Gaussian charges of this standard deviation.
/// The function is its own inverse.
inline double xi_of_width(double sigma) { return 1.0 / (std::sqrt(2.0) * sigma); }

/// The real-space force between unit charges.
double screened_force(double xi, double r);
/// In cutoffs: where that force has fallen to exp(-decay) of its value at the cutoff.
inline double tail_reach(double xi_r, double decay)
{
  return std::sqrt(1.0 + decay / square(xi_r));
}

/// Beyond this xi r, that force is lost in rounding.
constexpr double vanishing_reach = 6.5;

/// The Coulomb terms of one pair whose whole interaction is scaled by `factor`, for unit charges
/// and a Coulomb constant of one.
PairTerms exact_coulomb(double xi, double r2, double factor);

/// screened_coulomb for lists without padding.
void screened_terms(double xi, std::vector<double> &r2, std::vector<double> &energy,
                    std::vector<double> &force);

/// What the real-space terms gain when xi goes from one value to another, down to r = 0.
class SplittingDifference {
 public:
  /// The xi of a real-space sum that holds nothing.
  static constexpr double no_real_space = std::numeric_limits<double>::infinity();

  void evaluate(double from, double to, std::vector<double> &r2);

  std::vector<double> energy, force;

 private:
  std::vector<double> energy_before_, force_before_;
};

}    // namespace se1p

#endif
