// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SCREENED_COULOMB_H
#define SE1P_SCREENED_COULOMB_H

#include <cstddef>

namespace se1p {

/// The real-space terms of the Ewald sum between unit charges, good to rounding, for a list of
/// squared distances: energy = erfc(xi r) / r, and force = minus its derivative over r.
/// The arrays are read and written up to the next multiple of `screened_coulomb_padding`.
void screened_coulomb(double xi, std::size_t count, const double *r2, double *energy,
                      double *force);

/// Turns the terms that screened_coulomb gave for one pair into those of a pair whose whole Coulomb
/// interaction is scaled by `factor`, as for bonded atoms. With a factor of zero, which leaves
/// -erf(xi r) / r, the result is good to rounding down to r = 0 itself.
void scale_bare_coulomb(double xi, double r2, double factor, double &energy, double &force);

constexpr std::size_t screened_coulomb_padding = 16;

}    // namespace se1p

#endif
