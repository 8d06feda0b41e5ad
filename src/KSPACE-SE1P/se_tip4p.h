// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(se/tip4p,SETIP4P);
KSpaceStyle(se1p/tip4p,SE1PTIP4P);
// clang-format on
#else

#ifndef LMP_SE_TIP4P_H
#define LMP_SE_TIP4P_H

#include "se1p.h"

namespace LAMMPS_NS {

/// The Spectral Ewald method with the charge sites of four-site water.
template <class Style> class WithMSites : public Style {
 public:
  explicit WithMSites(class LAMMPS *lmp) : Style(lmp) { this->tip4pflag = 1; }
};

using SETIP4P = WithMSites<SE>;
using SE1PTIP4P = WithMSites<SE1P>;

}    // namespace LAMMPS_NS

#endif
#endif
