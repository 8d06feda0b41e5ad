// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KERNEL_H
#define SE1P_KERNEL_H

namespace se1p {

/// The pair kernels of the Fourier part. With b = xi^2 rho^2, the potential is
///
///   g = (1 / L) [ -(gamma + ln b + E_1(b)) + sum over k != 0 of K_0(k^2 / 4 xi^2, b) cos(k z) ],
///
/// the term of a charge with itself included. The axial virial is -L dg/dL at fixed z / L.
enum class Kernel { potential, axial_virial };

}    // namespace se1p

#endif
