// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SOLVER_LOG_H
#define SE1P_SOLVER_LOG_H

#include "core/solver.h"
#include "core/tuning/cutoff.h"
#include "plan/run_plan.h"

#include "pointers.h"

#include <string>

namespace LAMMPS_NS {

/// What the kspace styles tell the user about the solver: its errors, and warnings that
/// are not repeated without need. Only the first rank writes.
class SolverLog : protected Pointers {
 public:
  explicit SolverLog(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Begins a run. `subject` begins each warning; the solver's forces times `force_unit` are those
  /// of LAMMPS, and `reference_force` is what accuracies are relative to.
  void start(std::string subject, double force_unit, double reference_force, double tolerance);
  /// Says that the run has the G vector of a stock solver, and why its error then has to stay.
  void note_stock_xi(std::string cause) { cause_of_stock_error = std::move(cause); }

  void write_accuracy(const se1p::Report &report) const;
  /// `rounding` is the error that the pair style has measured of its own.
  void write_history(const char *title, const se1p::Solver &solver, const se1p::History &history,
                     double rounding) const;
  /// Says nothing if that is the request.
  void write_tolerance(double tolerance) const;
  void write_new_cutoff(double cutoff) const;

  /// Gives the warnings that are due about the solver's accuracy and cost.
  void warn(const se1p::Solver &solver);
  void warn_of_net_charge(const se1p::Solver &solver, int periods);
  void warn_of_short_cutoff(const se1p::CutoffChoice &best);
  void warn_of_held_xi(const se1p::SplitPlan &plan, bool holds_stock_xi, double needed);
  /// These two say nothing if there is no `distance` of a bonded pair, or no pair of `types`.
  void warn_of_short_period(double distance, double period);
  void warn_of_uncovered(const std::vector<std::array<int, 2>> &types);

 private:
  double relative(double force) const { return force * force_unit / reference_force; }
  void warn_of_error(const se1p::Settings &settings, const se1p::Report &report);
  void warn_of_cost(const se1p::Report &report);

  std::string subject;
  double force_unit = 1.0, reference_force = 1.0;
  std::string cause_of_stock_error;

  // Once for the style.
  bool warned_of_period = false, warned_of_charge = false, warned_of_cutoff = false,
       warned_of_scattering = false;
  std::vector<se1p::Fixed> warned_of_settings;
  std::vector<std::array<int, 2>> warned_of_types;
  // Once a run, and the first again when the error has doubled.
  double requested = 0.0;    ///< in the units of the core
  double warned_error = 0.0;
  bool warned_of_xi = false;
};

}    // namespace LAMMPS_NS

#endif
