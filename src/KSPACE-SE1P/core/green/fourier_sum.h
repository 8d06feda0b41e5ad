// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FOURIER_SUM_H
#define SE1P_FOURIER_SUM_H

#include "core/green/kernel.h"
#include "core/report.h"
#include "core/search/global_totals.h"

namespace se1p {

/// A way to sum a kernel over all pairs of charges, with given parameters. All but the const
/// members are collective.
class FourierSum {
 public:
  virtual ~FourierSum() = default;

  /// Whether this rank's buffers still suit its charges, which saves follow a reduction.
  virtual bool ready_for(const Bounds & /*local_bounds*/, const UnitCell & /*cell*/) const
  {
    return true;
  }

  /// Takes the positions for the calls that come next. Returns false instead if the
  /// parameters no longer suit their shape or the cell. Called once for each evaluation.
  virtual bool follow(const Charges &charges, const GlobalTotals &totals) = 0;

  /// The kernel summed over sources of the given strengths, and minus its gradient, at this rank's
  /// charges. If `periodic_virial` is not null, it gets this rank's share of the virial's
  /// components between periodic axes. Its others may get any value.
  ///
  /// If `chosen` is not null, only the fields of those charges are needed. A later solve at these
  /// positions may then save the work for the strengths that it shares with the first such call.
  virtual void solve(const double *strength, Quantity kernel, Field *fields,
                     Tensor *periodic_virial, const char *chosen) = 0;

  /// This rank's share of the sums of r F, for the fields of the last solve. They are the virial's
  /// components that have an open axis.
  virtual Tensor open_virial(const Charges &charges, const std::vector<Field> &fields) const = 0;

  /// Nanoseconds for a solve, by a fixed model.
  virtual double cost() const = 0;
  /// Fills in its parameters.
  virtual void describe(Report &report) const = 0;
  virtual std::size_t memory_bytes() const = 0;
  virtual Traffic traffic() const { return {}; }
};

}    // namespace se1p

#endif
