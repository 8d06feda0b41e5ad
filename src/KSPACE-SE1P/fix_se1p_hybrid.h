// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(SE1P/HYBRID,FixSE1PHybrid);
// clang-format on
#else

#ifndef LMP_FIX_SE1P_HYBRID_H
#define LMP_FIX_SE1P_HYBRID_H

#include "pair/many_body_list.h"
#include "plan/planner.h"

#include "fix.h"

#include <memory>

namespace LAMMPS_NS {

/// Builds the lists of the many-body styles in a hybrid that has a simd style, which adds and
/// removes it.
///
/// Between new lists and the next forces, the integrators call post_neighbor. Monte Carlo fixes and
/// the commands that take finite differences call only pre_force.
class FixSE1PHybrid : public Fix {
 public:
  using Fix::Fix;
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~FixSE1PHybrid() noexcept override {}

  int setmask() override;
  void init() override;

  void post_neighbor() override;
  void setup_post_neighbor() override { post_neighbor(); }
  void min_post_neighbor() override { post_neighbor(); }
  void pre_force(int vflag) override;
  void min_pre_force(int vflag) override { pre_force(vflag); }
  void setup(int vflag) override;
  void min_setup(int vflag) override { setup(vflag); }

  double memory_usage() override { return static_cast<double>(se1p::bytes_of(lists)); }

 private:
  std::vector<std::unique_ptr<ManyBodyList>> lists;
  bigint builds_seen = -1;
  std::shared_ptr<const Planner> served;    ///< whose plan the lists follow
};

}    // namespace LAMMPS_NS

#endif
#endif
