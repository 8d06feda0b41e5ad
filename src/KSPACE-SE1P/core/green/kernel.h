// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KERNEL_H
#define SE1P_KERNEL_H

#include "core/math/numerics.h"

namespace se1p {

/// The pair kernels of the Fourier part. With b = xi^2 rho^2, the potential is
///
///   g = (1 / L) [ -(gamma + ln b + E_1(b)) + sum over k != 0 of K_0(k^2 / 4 xi^2, b) cos(k z) ],
///
/// the term of a charge with itself included. The axial virial is -L dg/dL at fixed z / L.
enum class Kernel { potential, axial_virial };

/// What to add to g so that a line of charge has zero potential at `radius`.
inline double gauge_offset(double xi, double radius, double period)
{
  return (euler_gamma + 2.0 * std::log(xi * radius)) / period;
}

}    // namespace se1p

#endif
