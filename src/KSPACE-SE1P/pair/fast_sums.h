// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FAST_SUMS_H
#define SE1P_FAST_SUMS_H

#include "plan/run_plan.h"
#include "sites/site_picker.h"

namespace LAMMPS_NS {

/// The forces of a simd pair style, where the plan does not leave them to the stock style.
class FastSums {
 public:
  /// Begins a run.
  virtual void start() = 0;
  /// Drops the sums, which are made again in this precision. `place` is the style's in the plan.
  virtual void set_precision(const se1p::PrecisionPlan &wanted, std::size_t place) = 0;

  struct Totals {
    se1p::PairTotals van_der_waals, coulomb;
  };
  /// `send_to_ghosts` has LAMMPS call the picker's pack and unpack.
  virtual Totals add(const se1p::PairArrays &arrays,
                     const std::function<void()> &send_to_ghosts) = 0;

  /// Whether this rank's last step had a sum in single precision.
  virtual bool was_single() const = 0;
  /// Whether one was in double precision since its rounding had been measured to be too large.
  virtual bool has_refused_single() const = 0;
  /// The largest rms force error that rounding was measured to cause on this rank.
  virtual double rounding_error() const = 0;
  /// Zero before the first step, and without Coulomb forces.
  virtual double summed_cutoff() const { return 0.0; }
  virtual std::size_t memory_bytes() const = 0;

  SitePicker picker;

 protected:
  explicit FastSums(class LAMMPS *lmp) : picker(lmp) {}
  ~FastSums() noexcept {}    // NOLINT(modernize-use-equals-default): members may throw
};

}    // namespace LAMMPS_NS

#endif
