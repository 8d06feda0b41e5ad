// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(group/group/simd,ComputeGroupGroupSimd);
// clang-format on
#else

#ifndef LMP_COMPUTE_GROUP_GROUP_SIMD_H
#define LMP_COMPUTE_GROUP_GROUP_SIMD_H

#include "host/stock_creators.h"
#include "pair/group_sums.h"

#include "compute.h"

namespace LAMMPS_NS {

/// Compute group/group with the pair term from the cluster kernels. Stock computes check the
/// arguments, give the kspace term, and give the pair term where those kernels cannot.
class ComputeGroupGroupSimd : public Compute, public GroupsCompute {
 public:
  ComputeGroupGroupSimd(LAMMPS *lmp, int narg, char **arg);
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~ComputeGroupGroupSimd() noexcept override {}

  void init() override;
  double compute_scalar() override;
  void compute_vector() override { compute_scalar(); }

  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override
  {
    return sums.picker.pack(count, list, buffer, pbc_flag, pbc);
  }
  void unpack_forward_comm(int count, int first, double *buffer) override
  {
    sums.picker.unpack(count, first, buffer);
  }
  std::array<int, 2> group_bits() const override;
  double memory_usage() override { return static_cast<double>(sums.memory_bytes()); }

 private:
  int other_group_bit();
  void init_stock(Compute &stock) const;
  GroupSums::Result pair_term();

  std::string other_group;
  std::uint8_t molecule_rule = se1p::PairSites::always;
  std::unique_ptr<Compute> stock_pairs, stock_kspace;    ///< null if that term is not wanted
  GroupSums sums;
  bool may_sum = false, logged = false;    ///< in this run
  se1p::Vec3 total_force{};
};

}    // namespace LAMMPS_NS

#endif
#endif
