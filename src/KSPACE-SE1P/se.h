// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se,SE);
// clang-format on
#else

#ifndef LMP_SE_H
#define LMP_SE_H

#include "kspace/solver_kspace.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method, for any boundary.
class SE : public SolverKSpace {
 public:
  explicit SE(class LAMMPS *lmp) : SE(lmp, any_boundary, std::make_unique<ChargeSites>(lmp)) {}
  int modify_param(int narg, char **arg) override;

 protected:
  SE(class LAMMPS *lmp, const Family &family, std::unique_ptr<ChargeSites> sites);
  void configure(se1p::Settings &wanted) override;
  std::string describe(const se1p::Report &report) const override;

 private:
  int set_window(int narg, char **arg);
  int set_upsampling(int narg, char **arg);

  se1p::Settings keywords;
};

}    // namespace LAMMPS_NS

#endif
#endif
