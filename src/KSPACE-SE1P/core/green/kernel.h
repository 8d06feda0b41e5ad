// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KERNEL_H
#define SE1P_KERNEL_H

#include "core/math/numerics.h"
#include "core/search/cell_geometry.h"

namespace se1p {

/// What a solve gives. Each has a pair kernel of the Fourier part, the term of a charge with itself
/// included. The potential g is erf(xi r) / r summed over the images, less gauge_offset. For one
/// period, with b = xi^2 rho^2,
///
///   g = (1 / L) [ -(gamma + ln b + E_1(b)) + sum over k != 0 of K_0(k^2 / 4 xi^2, b) cos(k z) ].
///
/// The others are in the order of a Tensor. Each is minus the derivative of g by a strain of the
/// cell and the charges, and exists where both of its axes are periodic.
enum class Quantity { virial_xx, virial_yy, virial_zz, virial_xy, virial_xz, virial_yz, potential };

/// The two axes of each component of a Tensor.
constexpr std::array<std::array<int, 2>, 6> tensor_axes{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}};

/// What to add to g, so that the potential is zero at infinity without a period, at `radius` from a
/// line of charge, on a sheet of charge, and in the mean over a cell that has three periods.
inline double gauge_offset(double xi, double radius, const UnitCell &cell)
{
  switch (cell.periods()) {
    case 0: return 0.0;
    case 1: return (euler_gamma + 2.0 * std::log(xi * radius)) / cell.period();
    case 2: return -2.0 * root_pi / (xi * cell_measure(cell));
    default: return -pi / (square(xi) * cell_measure(cell));
  }
}

/// What a mode's sum of multipliers times squared magnitudes counts in an energy. That is half the
/// sum over k, and most modes stand for -k as well.
inline double energy_weight(std::size_t mode, std::size_t axial_points)
{
  return mode == 0 || 2 * mode == axial_points ? 0.5 : 1.0;
}

/// The distance along the open axes at which the kernel of wavenumber k has fallen by exp(-decay).
double decay_distance(double k, double xi, double decay);

/// The modes k >= 0 whose kernel has not fallen by exp(-decay) at b = (xi rho)^2.
int modes_within(double b, double xi, double decay, double period);

/// The Chebyshev nodes that interpolate the kernel of a mode to exp(-decay), on an interval of this
/// `width` and for a source at this `distance` from it.
int interpolation_nodes(double width, double distance, int mode, double xi, double decay,
                        double period);

}    // namespace se1p

#endif
