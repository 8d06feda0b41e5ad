// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se1p,SE1P);
// clang-format on
#else

#ifndef LMP_SE1P_H
#define LMP_SE1P_H

#include "se.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method, for one periodic axis.
class SE1P : public SE {
 public:
  explicit SE1P(class LAMMPS *lmp) : SE(lmp, one_period, std::make_unique<ChargeSites>(lmp)) {}
};

}    // namespace LAMMPS_NS

#endif
#endif
