// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(SE1P/GHOSTS,FixSE1PGhosts);
// clang-format on
#else

#ifndef LMP_FIX_SE1P_GHOSTS_H
#define LMP_FIX_SE1P_GHOSTS_H

#include "kspace/ghost_reach.h"

#include "fix.h"

namespace LAMMPS_NS {

/// Has LAMMPS keep ghost atoms for a Coulomb cutoff that is longer than the user's. The kspace
/// style adds and removes it.
///
/// The only way to do that is the value of comm_modify cutoff, which a restart file stores. So the
/// user's own value is put back between runs, and on the steps that write such a file.
class FixSE1PGhosts : public Fix, public GhostReach {
 public:
  FixSE1PGhosts(class LAMMPS *lmp, int narg, char **arg);
  ~FixSE1PGhosts() noexcept override { lower(); }

  void set_reach(double distance) override;

  int setmask() override;
  void setup_pre_exchange() override { raise(); }
  void initial_integrate(int /*vflag*/) override { raise(); }
  void initial_integrate_respa(int /*vflag*/, int /*level*/, int /*loop*/) override { raise(); }
  void pre_exchange() override;
  void min_pre_exchange() override { raise(); }
  void end_of_step() override;
  void min_post_force(int /*vflag*/) override { end_of_step(); }
  void post_run() override { lower(); }

 private:
  void raise();
  void lower();

  double reach = 0.0;
  double users_value = 0.0, raised_value = 0.0;    ///< the second is zero while the first holds
};

}    // namespace LAMMPS_NS

#endif
#endif
