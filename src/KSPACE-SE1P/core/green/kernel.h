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

/// What a mode's sum of multipliers times squared magnitudes counts in an energy. That is half the
/// sum over k, and most modes stand for -k as well.
inline double energy_weight(std::size_t mode, std::size_t axial_points)
{
  return mode == 0 || 2 * mode == axial_points ? 0.5 : 1.0;
}

/// The distance across the period at which the kernel of wavenumber k has fallen by exp(-decay).
double decay_distance(double k, double xi, double decay);

/// The modes k >= 0 whose kernel has not fallen by exp(-decay) at b = (xi rho)^2.
int modes_within(double b, double xi, double decay, double period);

/// The Chebyshev nodes that interpolate the kernel of a mode to exp(-decay), on an interval of this
/// `width` and for a source at this `distance` from it.
int interpolation_nodes(double width, double distance, int mode, double xi, double decay,
                        double period);

}    // namespace se1p

#endif
