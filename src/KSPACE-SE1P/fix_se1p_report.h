// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(SE1P/REPORT,FixSE1PReport);
// clang-format on
#else

#ifndef LMP_FIX_SE1P_REPORT_H
#define LMP_FIX_SE1P_REPORT_H

#include "kspace/solver_kspace.h"

#include "fix.h"
#include "force.h"

namespace LAMMPS_NS {

/// Tells the kspace style that a run has ended, which LAMMPS tells only to fixes. The style adds
/// and removes it.
class FixSE1PReport : public Fix {
 public:
  using Fix::Fix;

  int setmask() override { return 0; }
  void post_run() override
  {
    if (auto *style = dynamic_cast<SolverKSpace *>(force->kspace)) style->post_run();
  }
};

}    // namespace LAMMPS_NS

#endif
#endif
