// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se1p,SE1P);
// clang-format on
#else

#ifndef LMP_SE1P_H
#define LMP_SE1P_H

#include "adapter/kspace_1p.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method.
class SE1P : public KSpace1P {
 public:
  explicit SE1P(class LAMMPS *lmp) : SE1P(lmp, std::make_unique<ChargeSites>(lmp)) {}
  int modify_param(int narg, char **arg) override;

 protected:
  SE1P(class LAMMPS *lmp, std::unique_ptr<ChargeSites> sites);
  void configure(se1p::Settings &wanted) const override;
  std::string describe(const se1p::Report &report) const override;

 private:
  int set_window(int narg, char **arg);
  int set_upsampling(int narg, char **arg);

  se1p::Settings keywords;
};

}    // namespace LAMMPS_NS

#endif
#endif
