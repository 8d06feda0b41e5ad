// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RUN_PLAN_H
#define SE1P_RUN_PLAN_H

// The choices of a run. They follow from the facts alone, and the styles only carry them out.

#include "core/tuning/cost_model.h"
#include "plan/reason.h"

namespace se1p {

/// Which neighbor list a pair style gets.
struct ListPlan {
  /// For a simd style, the cluster list: without it, the stock style computes the forces. For a
  /// many-body style, a list of its own atoms.
  bool is_own = false;
  Obstacle obstacle{};
};

struct PairPrecision {
  Precision precision = Precision::full;
  Obstacle obstacle{};          ///< to mixed precision
  bool has_accuracy = false;    ///< whether the kspace style's accuracy allows for its rounding
};

struct PrecisionPlan {
  std::vector<PairPrecision> pairs{};    ///< in the order of Facts::pairs
  bool has_mixed_coulomb = false;        ///< so that the solver must leave room for its rounding
  bool allows_single_grid = false;
  /// For a run whose energies are read to many digits: see CoulombPolynomial.
  bool refines_polynomial = false;
  /// Of the first fast Coulomb style, for the model of the cost; empty if there is none.
  std::optional<Precision> of_coulomb{};
};

enum class CutoffRule {
  users,
  cheapest_shorter,    ///< by the model of the cost, up to the user's
  cheapest,
  suits_xi    ///< the user's, or longer if the G vector needs that to meet the request
};

/// Where the G vector comes from.
enum class XiRule {
  tuned,          ///< or from kspace_modify gewald
  unsuffixed,     ///< as this solver would tune it beside the stock pair style
  stock_start,    ///< the stock solver's, which rises if the request needs that
  stock_held,     ///< the stock solver's; a slower sum makes up for it if it is too small
  stock_fixed     ///< the stock solver's, with the error that it has there
};

/// How the Coulomb sum is shared between the pair styles and the solver.
struct SplitPlan {
  Split split = Split::gaussian;
  Obstacle against_prolate{};

  CutoffRule cutoff = CutoffRule::users;
  Obstacle against_cutoff{};    ///< where kspace_modify cutoff/check no would free it
  /// Whether to look for a far cheaper cutoff that the user could set.
  bool advises_cutoff = false;

  XiRule xi = XiRule::tuned;
  Obstacle against_tuned_xi{};
  /// A pair style that cannot take up a new G vector within a run.
  Obstacle against_new_xi{};
  /// A later run may need XiRule::unsuffixed, and that depends on the earlier runs.
  bool follows_unsuffixed_xi = false;

  /// Whether the tolerance may be lowered for the sake of the energy and the pressure.
  bool may_tighten = false;
  /// The charged pairs of types that no Coulomb style has.
  std::vector<std::array<int, 2>> uncovered_types{};
};

struct RunPlan {
  /// What leaves the work of a stand-in to the stock solver.
  Obstacle against_solver{};
  std::vector<ListPlan> lists{};    ///< in the order of Facts::pairs
  PrecisionPlan precision{};
  /// After a single point, for a run with "pre no", which is not initialized.
  std::optional<PrecisionPlan> precision_of_steps{};
  /// Empty unless the solver of this package runs.
  std::optional<SplitPlan> split{};
  /// Writing a file must not change the solver's parameters, or differences between runs would show
  /// it.
  bool keeps_parameters = false;
};

RunPlan make_plan(const Facts &facts);

/// Whether two plans ask the same of the solver's parameters.
bool shares_alike(const SplitPlan &a, const SplitPlan &b);
bool rounds_alike(const PrecisionPlan &a, const PrecisionPlan &b);

/// The relative accuracy below which the rounding of single precision is usually too large.
constexpr double usual_mixed_limit = 5.0e-7;

/// The kernel whose cost to expect, at the accuracy that the solver has settled on.
PairKernel expected_kernel(const PrecisionPlan &plan, double relative_accuracy);

}    // namespace se1p

#endif
