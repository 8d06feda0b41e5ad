// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_UNSUFFIXED_XI_H
#define SE1P_UNSUFFIXED_XI_H

#include "core/solver.h"
#include "kspace/pair_error_meter.h"

namespace LAMMPS_NS {

/// The splitting parameter that a script would have without the suffix simd. A run whose results
/// depend on it takes this one. The solver's own choice would differ a little, since it allows for
/// the pair style's error, and keeps its earlier choice while the settings stay the same.
class UnsuffixedXi : protected Pointers {
 public:
  explicit UnsuffixedXi(class LAMMPS *lmp) : Pointers(lmp), pair_error(lmp) {}

  /// Call at each initialization, with settings in which the pair style has only set the user's
  /// cutoff. `last_xi` is that at the end of the last run. Returns zero unless the plan needs it.
  /// Collective.
  double for_run(se1p::Settings wanted, const Planner &planner, const se1p::Charges &charges,
                 const se1p::UnitCell &cell, double last_xi);

 private:
  PairErrorMeter pair_error;
  se1p::Settings settings;
  double xi = 0.0;
  bool was_needed = false;
};

}    // namespace LAMMPS_NS

#endif
