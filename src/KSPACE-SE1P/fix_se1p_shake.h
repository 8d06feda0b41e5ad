// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(SE1P/SHAKE,FixSE1PShake);
// clang-format on
#else

#ifndef LMP_FIX_SE1P_SHAKE_H
#define LMP_FIX_SE1P_SHAKE_H

#include "adapter/shake_list.h"

#include "fix.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

/// Computes the forces of a stock fix shake on the ordinary steps of a run, in its turn among the
/// fixes. All else is left to that fix. The arguments are its ID and its first three arguments.
class FixSE1PShake : public Fix {
 public:
  FixSE1PShake(LAMMPS *lmp, int narg, char **arg);
  ~FixSE1PShake() noexcept override;

  int setmask() override { return FixConst::PRE_NEIGHBOR; }
  void init() override;
  void setup(int vflag) override;
  void pre_neighbor() override { listed = false; }
  void post_force(int vflag) override;

  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override;
  void unpack_forward_comm(int count, int first, double *buffer) override;
  double memory_usage() override;

 private:
  std::string obstacle() const;
  bool needs_stock(int vflag) const;
  se1p::ShakeStep next_step(bool with_virial) const;
  se1p::ShakeTotals add_forces(bool with_virial);
  void compare_with_stock(int vflag);

  int stock_instance;      ///< a later fix may get the same ID or address, but not this number
  Fix *stock = nullptr;    ///< for this run
  double tolerance;
  int iterations, statistics_every;

  enum class Trust { untried, agrees, differs } trust = Trust::untried;
  bool listed = false;
  ShakeList clusters;
  std::vector<se1p::Vec3> ghost_moves;
};

}    // namespace LAMMPS_NS

#endif
#endif
