// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef ANGLE_CLASS
// clang-format off
AngleStyle(harmonic/simd,AngleHarmonicSimd);
AngleStyle(charmm/simd,AngleCharmmSimd);
AngleStyle(cosine/squared/simd,AngleCosineSquaredSimd);
// clang-format on
#else

#ifndef LMP_ANGLE_SIMD_STYLES_H
#define LMP_ANGLE_SIMD_STYLES_H

#include "bonded/bonded_simd.h"

namespace LAMMPS_NS {

SE1P_BONDED(AngleHarmonicSimd, AngleSimd, "harmonic");
SE1P_BONDED(AngleCharmmSimd, AngleSimd, "charmm");
SE1P_BONDED(AngleCosineSquaredSimd, AngleSimd, "cosine/squared");

}    // namespace LAMMPS_NS

#endif
#endif
