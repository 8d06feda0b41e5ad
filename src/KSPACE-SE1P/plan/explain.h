// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EXPLAIN_H
#define SE1P_EXPLAIN_H

// The words for a plan. No other file turns a reason into text, and no choice depends on the text.

#include "plan/run_plan.h"

namespace se1p {

/// The lines for the log; empty if there is nothing to say.
std::string explain(const Facts &facts, const RunPlan &plan);

/// A keyword that the plan could not follow; empty if there is none.
std::string plan_warning(const Facts &facts, const RunPlan &plan);

/// The warning that the solver needs the G vector `needed`, which the plan does not let it take.
/// It follows the name of the style. `holds_stock_xi` is false if the stock solver had none.
std::string held_xi_warning(const SplitPlan &plan, bool holds_stock_xi, double needed);

/// Why the error of the stock solver's G vector has to stay.
std::string stock_error_cause(const SplitPlan &plan);

// For the log, where LAMMPS turns out not to allow what was planned.
std::string no_stock_xi_line(const StandInFacts &stand_in);
std::string no_own_list_line(const PairFacts &pair);

}    // namespace se1p

#endif
