// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef BOND_CLASS
// clang-format off
BondStyle(harmonic/simd,BondHarmonicSimd);
BondStyle(morse/simd,BondMorseSimd);
BondStyle(class2/simd,BondClass2Simd);
// clang-format on
#else

#ifndef LMP_BOND_SIMD_STYLES_H
#define LMP_BOND_SIMD_STYLES_H

#include "bonded/bonded_simd.h"

namespace LAMMPS_NS {

SE1P_BONDED(BondHarmonicSimd, BondSimd, "harmonic");
SE1P_BONDED(BondMorseSimd, BondSimd, "morse");
SE1P_BONDED(BondClass2Simd, BondSimd, "class2");

}    // namespace LAMMPS_NS

#endif
#endif
