// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KSPACE_1P_H
#define SE1P_KSPACE_1P_H

#include "charge_sites.h"
#include "core/solver.h"
#include "kspace_1p_host.h"

#include "kspace.h"

#include <memory>

namespace LAMMPS_NS {

/// All that the singly periodic styles share: it connects se1p::Solver to LAMMPS.
class KSpace1P : public KSpace {
 public:
  void settings(int narg, char **arg) override;
  void init() override;
  /// Does nothing: compute() follows the box and the atoms by itself.
  void setup() override {}
  void compute(int eflag, int vflag) override;
  void compute_group_group(int groupbit_A, int groupbit_B, int AA_flag) override;
  int modify_param(int narg, char **arg) override;
  double memory_usage() override;

 protected:
  KSpace1P(class LAMMPS *lmp, const char *title, std::unique_ptr<ChargeSites> sites);

  /// Adds the style's own settings.
  virtual void configure(se1p::Settings &wanted) const = 0;
  /// The style's own lines for the log.
  virtual std::string describe(const se1p::Report &report) const = 0;

  /// The number after the keyword arg[0], which must be positive.
  double positive_value(int narg, char **arg) const;

  SolverAxes axes;

 private:
  se1p::Settings current_settings() const;
  double period() const;
  const se1p::Result &evaluate(const se1p::Wanted &wanted);
  template <class Call> decltype(auto) guarded(Call call);
  void log_parameters() const;
  void warn_once();

  const char *title;
  KSpace1PHost host;
  std::unique_ptr<ChargeSites> sites;
  std::unique_ptr<se1p::Solver> solver;
  double radius = 1.0;
  bool warned_of_charge = false;
  bool warned_of_accuracy = false;
  std::vector<double> group_charges;
};

}    // namespace LAMMPS_NS

#endif
