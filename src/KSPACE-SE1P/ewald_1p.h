// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(ewald/1p,Ewald1P);
// clang-format on
#else

#ifndef LMP_EWALD_1P_H
#define LMP_EWALD_1P_H

#include "kspace/solver_kspace.h"

namespace LAMMPS_NS {

/// The direct Ewald1P sum over all pairs.
class Ewald1P : public SolverKSpace {
 public:
  explicit Ewald1P(class LAMMPS *lmp) :
      SolverKSpace(lmp, {"se1p", "Ewald/1p", true}, std::make_unique<ChargeSites>(lmp))
  {
  }

 protected:
  void configure(se1p::Settings &wanted) override { wanted.method = se1p::Method::direct; }
  std::string describe(const se1p::Report &report) const override
  {
    return "  modes = " + std::to_string(report.modes) + "\n";
  }
};

}    // namespace LAMMPS_NS

#endif
#endif
