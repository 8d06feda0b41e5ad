// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COULOMB_POLYNOMIAL_H
#define SE1P_COULOMB_POLYNOMIAL_H

#include "core/green/splitting.h"

#include <vector>

namespace se1p {

/// The real-space Ewald terms are the bare Coulomb ones less those of the smooth part, which is an
/// entire function of r^2. This holds that part as polynomials in t = 2 (r / cutoff)^2 - 1.
/// The energy is the integral of the force, so the two agree however low the degree.
struct CoulombPolynomial {
  /// The error of the force between unit charges is a small part of `tolerance`, and of the force
  /// that the cutoff drops. That error is the same for all pairs at one distance, so it adds up in
  /// the energy of a crystal. A `refined` polynomial has one degree more, which makes it negligible
  /// there.
  CoulombPolynomial(const Splitting &splitting, double longest_cutoff, double tolerance,
                    bool refined = false);

  /// The error of the force over the distance.
  double error_at(double r2) const;

  Splitting splitting;
  double cutoff;                 ///< shorter than asked for if the terms vanish before that
  std::vector<double> force;     ///< over the distance, by rising power
  std::vector<double> energy;    ///< of one degree more
};

}    // namespace se1p

#endif
