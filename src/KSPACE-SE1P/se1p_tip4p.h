// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se1p/tip4p,SE1PTIP4P);
// clang-format on
#else

#ifndef LMP_SE1P_TIP4P_H
#define LMP_SE1P_TIP4P_H

#include "se1p.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method with the charge sites of four-site water.
class SE1PTIP4P : public SE1P {
 public:
  explicit SE1PTIP4P(class LAMMPS *lmp) : SE1P(lmp) { tip4pflag = 1; }
};

}    // namespace LAMMPS_NS

#endif
#endif
