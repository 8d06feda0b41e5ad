// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TUNED_SOLVER_H
#define SE1P_TUNED_SOLVER_H

#include "kspace/last_run.h"
#include "kspace/longer_ghosts.h"
#include "kspace/solver_log.h"
#include "kspace/unsuffixed_xi.h"
#include "sites/charge_sites.h"
#include "utils/error_guard.h"

#include <functional>

namespace LAMMPS_NS {

/// The solver of a kspace style. It turns the plan's rules into numbers for the present charges,
/// and sets the style's g_ewald and accuracy. All that is not const is collective.
class TunedSolver : protected Pointers {
 public:
  TunedSolver(class LAMMPS *lmp, class KSpace &style);

  /// Begins a run. `wanted` has the user's cutoff, tolerance and keywords. `stock_xi` gives the G
  /// vector of the stock solver, or zero if that would not run at all.
  void start(std::shared_ptr<Planner> of_run, se1p::Settings wanted, const se1p::Charges &charges,
             const se1p::UnitCell &cell, const std::function<double()> &stock_xi);

  /// After a step, takes up what has changed within the run. The pair styles follow in the next.
  void follow(ChargeSites &sites, const se1p::UnitCell &cell);

  /// Ends a run. Returns what has happened since the start, or since the last call.
  se1p::History finish();

  /// Frees the solver and the ghosts, until the next start.
  void retire();

  /// False before the start.
  explicit operator bool() const { return solver != nullptr; }
  se1p::Solver &operator*() const { return *solver; }
  se1p::Solver *operator->() const { return solver.get(); }

  SolverLog log;

 private:
  /// Whether the last run had the same input, apart from small moves of the atoms.
  bool may_go_on(const Planner &next, const se1p::Settings &asked) const;
  /// The xi that the plan prescribes, or zero for any.
  double given_xi(const se1p::Settings &wanted, const se1p::Charges &charges,
                  const se1p::UnitCell &cell, const std::function<double()> &stock_xi);
  /// Sets the split and the cutoff.
  void choose_split(se1p::Settings &wanted, const se1p::Charges &charges,
                    const se1p::UnitCell &cell, double xi);
  double cheapest_cutoff(se1p::Settings wanted, const se1p::Charges &charges,
                         const se1p::UnitCell &cell) const;
  /// With the costs of this run.
  se1p::CutoffSearch search_up_to(double longest) const;
  /// Warns if a far longer cutoff would be far cheaper.
  void advise(const se1p::Settings &wanted, const se1p::Charges &charges,
              const se1p::UnitCell &cell);
  void set_precision(se1p::Settings &wanted);
  se1p::PairKernel pair_kernel() const;
  void tune(se1p::Settings wanted, const se1p::Charges &charges, const se1p::UnitCell &cell,
            double xi);

  bool adjusts_cutoff() const
  {
    return plan->cutoff == se1p::CutoffRule::cheapest ||
        plan->cutoff == se1p::CutoffRule::cheapest_shorter;
  }
  bool may_change_xi() const { return !holds_stock_xi && !plan->against_new_xi; }
  void follow_xi();
  /// Returns another cutoff if the charges have become much denser, or else the present one.
  double cutoff_after_retuning(const se1p::Charges &charges, const se1p::UnitCell &cell);

  KSpace &style;
  ErrorGuard guard;
  LongerGhosts ghosts;
  PairErrorMeter pair_error;
  UnsuffixedXi unsuffixed_xi;
  std::unique_ptr<se1p::Solver> solver;

  // Of the last start that tuned.
  LastRun last_run;
  se1p::Settings asked_settings;
  double asked_xi = 0.0;
  int runs_since_tuning = 0;

  // Of one run.
  std::shared_ptr<Planner> planner;
  const se1p::SplitPlan *plan = nullptr;
  const se1p::PrecisionPlan *precision = nullptr;
  double users_cutoff = 0.0;
  bool holds_stock_xi = false;
  se1p::History earlier;    ///< of the solvers that it has replaced
  int seen_retunings = 0;
};

}    // namespace LAMMPS_NS

#endif
