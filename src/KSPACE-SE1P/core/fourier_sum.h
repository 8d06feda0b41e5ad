// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FOURIER_SUM_H
#define SE1P_FOURIER_SUM_H

#include "census.h"
#include "report.h"
#include "survey.h"

namespace se1p {

/// The pair kernels of the Fourier part. With b = xi^2 rho^2, the potential is
///
///   g = (1 / L) [ -(gamma + ln b + E_1(b)) + sum over k != 0 of K_0(k^2 / 4 xi^2, b) cos(k z) ],
///
/// the term of a charge with itself included. The axial virial is -L dg/dL at fixed z / L.
enum class Kernel { potential, axial_virial };

/// A way to sum a kernel over all pairs of charges. All but the const members are collective.
class FourierSum {
 public:
  virtual ~FourierSum() = default;

  /// Chooses parameters with an rms force error within `budget`. Fills in its part of the report.
  virtual void tune(const Charges &charges, const Census &census, const Crowding &crowding,
                    double xi, double budget, Report &report) = 0;

  /// Whether the parameters still suit the charges. Called once for each evaluation.
  virtual bool suits(const Census &census) = 0;

  /// Takes the positions for the calls of solve that follow.
  virtual void place(const Charges &charges, const Census &census) = 0;

  /// The kernel summed over sources of the given strengths, and minus its gradient, at this rank's
  /// charges. If `axial_virial` is not null, it gets this rank's share of that kernel's energy.
  virtual void solve(const double *strength, Kernel kernel, Field *fields,
                     double *axial_virial) = 0;

  virtual std::size_t memory_bytes() const = 0;
  virtual Traffic traffic() const { return {}; }
};

}    // namespace se1p

#endif
