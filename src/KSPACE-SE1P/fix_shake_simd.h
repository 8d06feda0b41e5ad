// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(shake/simd,FixShakeSimd);
FixStyle(SE1P/SHAKE,FixShakeSimd);
// clang-format on
#else

#ifndef LMP_FIX_SHAKE_SIMD_H
#define LMP_FIX_SHAKE_SIMD_H

#include "shake/ghost_routes.h"
#include "shake/shake_list.h"

#include "fix.h"

#include <optional>
#include <string>
#include <vector>

namespace LAMMPS_NS {

/// Defines a stock fix shake under the user's ID, and stays next to it in the list of fixes as the
/// helper SE1P/SHAKE. The stock fix has to stay in sight: fix ehex reads its members, and others
/// know it only by its exact name.
///
/// The helper computes the forces on the ordinary steps of a run, and leaves all else to that fix.
/// If it is made as SE1P/SHAKE, its arguments are that fix's ID and first three arguments.
class FixShakeSimd : public Fix {
 public:
  FixShakeSimd(LAMMPS *lmp, int narg, char **arg);
  ~FixShakeSimd() noexcept override {}    // NOLINT(modernize-use-equals-default): members may throw

  int setmask() override { return FixConst::PRE_NEIGHBOR | FixConst::POST_FORCE; }
  void post_constructor() override;
  void init() override;
  void setup(int vflag) override;
  void pre_neighbor() override { listed = false; }
  void post_force(int vflag) override;

  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override;
  void unpack_forward_comm(int count, int first, double *buffer) override;
  int pack_reverse_comm(int count, int first, double *buffer) override
  {
    return routes.pack_requests(count, first, buffer);
  }
  void unpack_reverse_comm(int count, int *list, double *buffer) override
  {
    routes.unpack_requests(count, list, buffer);
  }
  double memory_usage() override;

 private:
  /// `first` is the place of the tolerance among the words.
  void serve(const Fix &served, std::size_t first);
  bool is_next_to(const Fix *other) const;
  std::string obstacle(const Fix &served) const;
  bool needs_stock(int vflag) const;
  se1p::ShakeStep next_step(bool with_virial) const;
  void list_clusters();
  se1p::ShakeTotals add_forces(bool with_virial);
  void compare_with_stock(int vflag);

  std::vector<std::string> words;    ///< of the command
  std::string stock_id;
  std::optional<int> stock_instance;
  Fix *stock = nullptr;    ///< while the helper computes its forces
  double tolerance = 0.0;
  int iterations = 0, statistics_every = 0;

  enum class Comparison { untried, agrees, differs } comparison = Comparison::untried;
  bool listed = false;
  ShakeList clusters;
  GhostRoutes routes;
  std::vector<se1p::Vec3> ghost_moves;    ///< set only for the ghosts on the routes
};

}    // namespace LAMMPS_NS

#endif
#endif
