// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef IMPROPER_CLASS
// clang-format off
ImproperStyle(harmonic/simd,ImproperHarmonicSimd);
ImproperStyle(cvff/simd,ImproperCvffSimd);
// clang-format on
#else

#ifndef LMP_IMPROPER_SIMD_STYLES_H
#define LMP_IMPROPER_SIMD_STYLES_H

#include "bonded/bonded_simd.h"

namespace LAMMPS_NS {

SE1P_BONDED(ImproperHarmonicSimd, TorsionSimd<Improper>, "harmonic");
SE1P_BONDED(ImproperCvffSimd, TorsionSimd<Improper>, "cvff");

}    // namespace LAMMPS_NS

#endif
#endif
