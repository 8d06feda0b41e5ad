// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(shake/simd,FixShakeSimd);
// clang-format on
#else

#ifndef LMP_FIX_SHAKE_SIMD_H
#define LMP_FIX_SHAKE_SIMD_H

#include "fix.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

/// Replaces itself by the stock fix shake, and adds a FixSE1PShake to speed that up. The stock fix
/// has to stay in sight: fix ehex reads its members, and others know it only by its exact name.
class FixShakeSimd : public Fix {
 public:
  FixShakeSimd(LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg), words(arg, arg + narg) {}
  ~FixShakeSimd() noexcept override;

  int setmask() override { return 0; }
  void post_constructor() override;

 private:
  std::vector<std::string> words;
};

}    // namespace LAMMPS_NS

#endif
#endif
