// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KSPACE_SE_H
#define SE1P_KSPACE_SE_H

#include "adapter/charge_sites.h"
#include "adapter/grid_anchor.h"
#include "adapter/real_space.h"
#include "adapter/simulation_setting.h"
#include "adapter/solver_log.h"
#include "adapter/split_choice.h"
#include "adapter/stock_xi.h"
#include "core/solver.h"

#include "kspace.h"

#include <memory>

namespace LAMMPS_NS {

/// All that the kspace styles share: it connects se1p::Solver to LAMMPS.
class KSpaceSE : public KSpace, public RealSpace {
 public:
  ~KSpaceSE() override;

  void settings(int narg, char **arg) override;
  void init() override;
  /// Does nothing: compute() follows the box and the atoms by itself.
  void setup() override {}
  void compute(int eflag, int vflag) override;
  void compute_group_group(int groupbit_A, int groupbit_B, int AA_flag) override;
  int modify_param(int narg, char **arg) override;
  double memory_usage() override;

  se1p::Split split() const override { return solver->settings().split; }
  double real_space_cutoff() const override { return solver ? solver->settings().cutoff : 0.0; }

  /// Allows for charged pairs that the pair style, which has just been initialized, leaves out.
  void review_pair_style();
  /// Logs the largest error of the run.
  void post_run();

  /// Where a line of charge has zero potential.
  double grounded_radius() const { return radius; }
  /// False while a stock style does the work in its place.
  bool has_solver() const { return solver != nullptr; }

 protected:
  /// The styles of one family have the same boundaries, and the same title in the log.
  struct Family {
    const char *name, *title;
    bool singly_periodic;
  };
  static constexpr Family any_boundary{"se", "SE", false}, one_period{"se1p", "SE1P", true};

  KSpaceSE(class LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites);

  /// Adds the style's own settings.
  virtual void configure(se1p::Settings &wanted) = 0;
  /// The style's own lines for the log.
  virtual std::string describe(const se1p::Report &report) const = 0;

  /// Checks that the keywords and the bonds suit the boundaries.
  virtual void check_boundaries();
  /// Checks that the pair style and the fixes go with this style.
  virtual void check_other_styles() const;
  /// The stock style that this one stands in for; empty if there is none.
  virtual std::string replaced_style() const { return ""; }
  /// The G vector that it would choose; zero where it would not run at all.
  virtual double stock_g_ewald() { return 0.0; }
  /// Says what the net charge means for the user, after a step's forces.
  virtual void review_net_charge() { log.warn_of_net_charge(*solver, axes.periods()); }

  /// The number after the keyword arg[0], which must be positive.
  double positive_value(int narg, char **arg) const;

  se1p::UnitCell cell() const { return axes.cell(*domain); }
  /// Finds what may see how the sum is split between the pair style and this one. Collective.
  const SplitChoice &review_split();
  /// Frees the solver and removes the internal fix, until the next init.
  void retire();
  /// Brings the sites up to date within a run.
  void collect_sites();

  const Family family;
  SolverAxes axes;
  SimulationSetting setting;
  std::unique_ptr<ChargeSites> sites;
  std::unique_ptr<se1p::Solver> solver;
  SolverLog log;
  SplitChoice choice;

 private:
  /// The force error that the user allows.
  double request() const;
  se1p::Settings current_settings();
  /// Lowers the tolerance where the energy needs that, and sets `accuracy` for the other styles.
  void tighten(se1p::Settings &wanted);
  /// Adds what depends on the precision of the simd styles.
  static void allow_for_simd(se1p::Settings &wanted, const std::vector<PairSimd *> &fast);
  /// Sets the split and the cutoff. Returns the xi to start with, or zero for any.
  double choose_split(se1p::Settings &wanted);
  void start_solver();
  void tune(se1p::Settings wanted, double xi);
  /// Within a run, takes another cutoff if the charges have become much denser or thinner.
  void review_cutoff();
  void review_precision();
  const se1p::Result &evaluate(const se1p::Wanted &wanted);
  /// Puts the sites where the grid sees them. Collective.
  void place_on_grid();

  void log_parameters() const;
  /// What stands against a new g_ewald within a run, such as "pair style table"; empty if nothing.
  std::string holder_of_xi() const;
  void adopt_xi();

  CoulombPairs pairs;
  GridAnchor anchor;
  PairErrorMeter pair_error;
  StockXi stock_xi;
  bool is_for_single_point = false;
  /// Of the solvers that this run has replaced.
  se1p::History earlier;
  int reviewed_retunings = 0;
  double radius = 1.0;
  bool has_radius = false;
  double initial_g_ewald = 0.0;
  std::vector<double> group_charges;
};

}    // namespace LAMMPS_NS

#endif
