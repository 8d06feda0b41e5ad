// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FOURIER_SUM_H
#define SE1P_FOURIER_SUM_H

#include "core/green/kernel.h"
#include "core/parallel/global_totals.h"
#include "core/report.h"
#include "core/tuning/neighbor_sample.h"

namespace se1p {

/// A way to sum a kernel over all pairs of charges. All but the const members are collective.
class FourierSum {
 public:
  virtual ~FourierSum() = default;

  /// Chooses parameters with an rms force error within `budget`, takes the positions as follow
  /// does, and returns the error.
  virtual double tune(const Charges &charges, const GlobalTotals &totals,
                      const DensityMoments &moments, double xi, double budget) = 0;

  /// For the totals: see Ready.
  virtual bool ready_for(const Bounds & /*local_bounds*/, double /*period*/) const { return true; }

  /// Takes the positions for the calls that come next. Returns false, and needs tune, if the
  /// parameters no longer suit their shape or the period. Called once for each evaluation.
  virtual bool follow(const Charges &charges, const GlobalTotals &totals) = 0;

  /// The kernel summed over sources of the given strengths, and minus its gradient, at this rank's
  /// charges. If `axial_virial` is not null, it gets this rank's share of that kernel's energy.
  virtual void solve(const double *strength, Kernel kernel, Field *fields,
                     double *axial_virial) = 0;

  /// The potential kernel, for the `chosen` charges alone. A later solve at these positions may
  /// save the work for the strengths that it shares with the first such call.
  virtual void solve_for(const double *strength, const char * /*chosen*/, Field *fields)
  {
    solve(strength, Kernel::potential, fields, nullptr);
  }

  /// This rank's share of the virial's five components with a free index, which are sums of r F,
  /// for the fields of the last solve. zz is left at zero.
  virtual Tensor transverse_virial(const Charges &charges,
                                   const std::vector<Field> &fields) const = 0;

  /// The rms force error of these fields, which solve gave for the charges' own strengths.
  virtual double measure(const Charges &charges, const GlobalTotals &totals,
                         const DensityMoments &moments, const std::vector<Field> &fields) = 0;

  /// What that error can become when sheets of charge move, which no signal would show.
  virtual double sheet_error(const GlobalTotals & /*totals*/,
                             const DensityMoments & /*moments*/) const
  {
    return 0.0;
  }

  /// Whether the parameters were chosen for sheets that have since dissolved.
  virtual bool is_finer_than_needed(const GlobalTotals & /*totals*/,
                                    const DensityMoments & /*moments*/) const
  {
    return false;
  }

  /// Nanoseconds for a solve, by a fixed model.
  virtual double cost() const = 0;
  /// The same for the present charges, if tuned anew with other settings.
  virtual double cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                           double budget) const = 0;

  /// Fills in its parameters.
  virtual void describe(Report &report) const = 0;
  virtual std::size_t memory_bytes() const = 0;
  virtual Traffic traffic() const { return {}; }
};

}    // namespace se1p

#endif
