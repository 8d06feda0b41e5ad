// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SOLVER_KSPACE_H
#define SE1P_SOLVER_KSPACE_H

#include "kspace/grid_anchor.h"
#include "kspace/tuned_solver.h"

#include "kspace.h"

#include <memory>

namespace LAMMPS_NS {

/// All that the kspace styles share: it connects se1p::Solver to LAMMPS.
class SolverKSpace : public KSpace, public PlannedKSpace {
 public:
  ~SolverKSpace() override;

  void settings(int narg, char **arg) override;
  void init() override;
  /// Does nothing: compute() follows the box and the atoms by itself.
  void setup() override {}
  void compute(int eflag, int vflag) override;
  void compute_group_group(int groupbit_A, int groupbit_B, int AA_flag) override;
  int modify_param(int narg, char **arg) override;
  double memory_usage() override;

  se1p::SolverFacts facts() override;
  std::optional<RealSpace> real_space() const override;
  double grounded_radius() const override { return radius; }

  /// Logs the largest error of the run.
  void post_run();

 protected:
  /// The styles of one family have the same boundaries, and the same title in the log.
  struct Family {
    const char *name, *title;
    bool singly_periodic;
  };
  static constexpr Family any_boundary{"se", "SE", false}, one_period{"se1p", "SE1P", true};

  SolverKSpace(class LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites);

  /// Adds the style's own settings.
  virtual void configure(se1p::Settings &wanted) = 0;
  /// The style's own lines for the log.
  virtual std::string describe(const se1p::Report &report) const = 0;

  /// Takes up what the style follows of the other styles, at the start of each initialization.
  virtual void follow_other_styles() {}
  /// Checks that the keywords and the bonds suit the boundaries.
  virtual void check_boundaries();
  /// Checks that the pair style and the fixes go with this style.
  virtual void check_other_styles() const;
  /// The G vector of the stock style that this one stands in for; zero where that would not run.
  virtual double stock_g_ewald() { return 0.0; }
  /// Says what the net charge means for the user, after a step's forces.
  virtual void review_net_charge() { solver.log.warn_of_net_charge(*solver, axes.periods()); }

  /// The number after the keyword arg[0], which must be positive.
  double positive_value(int narg, char **arg) const;

  se1p::UnitCell cell() const { return axes.cell(*domain); }
  // With Planner::join, these are the steps of init.
  void read_setting();
  void check_input();
  void start();

  /// Frees the solver and removes the internal fix, until the next init.
  void retire();
  /// Brings the sites up to date within a run.
  void collect_sites();

  const Family family;
  SolverAxes axes;
  ErrorGuard guard;
  std::unique_ptr<ChargeSites> sites;
  TunedSolver solver;

 private:
  /// The force error that the user allows.
  double request() const;
  se1p::Settings keyword_settings();
  const se1p::Result &evaluate(const se1p::Wanted &wanted);
  /// Puts the sites where the grid sees them. Collective.
  void place_on_grid();
  void log_parameters() const;

  GridAnchor anchor;
  double radius = 1.0;
  bool has_radius = false, checks_cutoff = true;
  std::optional<se1p::Split> asked_split;
  double initial_g_ewald = 0.0;
  std::vector<double> group_charges;
};

}    // namespace LAMMPS_NS

#endif
