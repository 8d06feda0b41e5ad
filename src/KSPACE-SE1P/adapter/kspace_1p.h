// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KSPACE_1P_H
#define SE1P_KSPACE_1P_H

#include "adapter/charge_sites.h"
#include "adapter/simulation_setting.h"
#include "adapter/solver_log.h"
#include "adapter/stock_xi.h"
#include "core/solver.h"

#include "kspace.h"

#include <memory>

namespace LAMMPS_NS {

/// All that the singly periodic styles share: it connects se1p::Solver to LAMMPS.
class KSpace1P : public KSpace {
 public:
  ~KSpace1P() override;

  void settings(int narg, char **arg) override;
  void init() override;
  /// Does nothing: compute() follows the box and the atoms by itself.
  void setup() override {}
  void compute(int eflag, int vflag) override;
  void compute_group_group(int groupbit_A, int groupbit_B, int AA_flag) override;
  int modify_param(int narg, char **arg) override;
  double memory_usage() override;

  /// Warns of charged pairs that the pair style, which has just been initialized, leaves out.
  void review_pair_style();
  /// Logs the largest error of the run.
  void post_run();

  /// Where a line of charge has zero potential.
  double grounded_radius() const { return radius; }

 protected:
  KSpace1P(class LAMMPS *lmp, const char *title, std::unique_ptr<ChargeSites> sites);

  /// Adds the style's own settings.
  virtual void configure(se1p::Settings &wanted) const = 0;
  /// The style's own lines for the log.
  virtual std::string describe(const se1p::Report &report) const = 0;

  /// Checks that the pair style and the fixes go with this style.
  virtual void check_other_styles() const;
  /// The style that cannot take up a new g_ewald within a run, such as "pair style table"; empty if
  /// there is none.
  virtual std::string holder_of_xi() const;
  /// Says what the net charge means for the user, after a step's forces.
  virtual void review_net_charge() { log.warn_of_net_charge(*solver); }

  /// The number after the keyword arg[0], which must be positive.
  double positive_value(int narg, char **arg) const;

  double period() const { return setting.period(axes.periodic()); }
  /// Brings the sites up to date within a run.
  void collect_sites();

  SolverAxes axes;
  SimulationSetting setting;
  std::unique_ptr<ChargeSites> sites;
  std::unique_ptr<se1p::Solver> solver;

 private:
  void check_bonds();
  se1p::Settings current_settings();
  /// Adds what depends on the simd styles. Returns the xi to start with, or zero for any.
  double allow_for_simd(se1p::Settings &wanted, const std::vector<PairSimd *> &fast);
  void adjust_cutoff(se1p::Settings &wanted, const std::vector<PairSimd *> &fast);
  const se1p::Result &evaluate(const se1p::Wanted &wanted);
  void log_parameters() const;
  void adopt_xi();

  const char *title;
  SolverLog log;
  CoulombPairs pairs;
  PairErrorMeter pair_error;
  StockXi stock_xi;
  bool checks_cutoff = true;
  double radius = 1.0;
  double initial_g_ewald = 0.0;
  std::vector<double> group_charges;
};

}    // namespace LAMMPS_NS

#endif
