// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PLANNER_H
#define SE1P_PLANNER_H

#include "plan/planned_styles.h"
#include "plan/run_plan.h"

#include "pointers.h"

namespace LAMMPS_NS {

/// Surveys the input, makes the plan, and writes it to the log. The first style of this package
/// that LAMMPS initializes makes one, and the others share that.
class Planner : protected Pointers {
 public:
  /// For the initialization of a kspace style, or of a simd pair style. Collective.
  static void join(class LAMMPS *lmp, PlannedKSpace &style);
  static void join(class LAMMPS *lmp, PlannedPair &style);

  /// For a fix, which is initialized later. It is null if no pair or kspace style has made one.
  static std::shared_ptr<Planner> of_run(Force &force);

  /// For such a fix: if there is none, the log still names the pair styles that stay as they are.
  /// Collective.
  static void explain_stock_run(class LAMMPS *lmp);

  /// Collective.
  Planner(class LAMMPS *lmp, std::vector<PairEntry> pair_styles);

  /// The place of a simd style in `pairs`, and in the lists of the plan.
  std::size_t place_of(const PlannedPair &style) const;

  /// The part of the plan that holds now. It is another object once steps follow a single point.
  const se1p::PrecisionPlan &precision();

  const std::vector<PairEntry> pairs;
  const se1p::Facts facts;
  const se1p::RunPlan plan;

 private:
  const se1p::PrecisionPlan *present_precision = &plan.precision;
};

}    // namespace LAMMPS_NS

#endif
