// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(ti/simd,ComputeTISimd);
// clang-format on
#else

#ifndef LMP_COMPUTE_TI_SIMD_H
#define LMP_COMPUTE_TI_SIMD_H

#include "host/stock_creators.h"

#include "compute.h"

namespace LAMMPS_NS {

/// The stock compute ti, which here also finds a simd pair style by the name of its stock style.
class ComputeTISimd : public Compute {
 public:
  ComputeTISimd(LAMMPS *lmp, int narg, char **arg);
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~ComputeTISimd() noexcept override {}

  void init() override;
  double compute_scalar() override;

 private:
  std::vector<std::string> words;    ///< of the command
  std::unique_ptr<Compute> stock;
};

}    // namespace LAMMPS_NS

#endif
#endif
