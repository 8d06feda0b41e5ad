// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef DIHEDRAL_CLASS
// clang-format off
DihedralStyle(opls/simd,DihedralOPLSSimd);
DihedralStyle(charmm/simd,DihedralCharmmSimd);
DihedralStyle(charmmfsw/simd,DihedralCharmmfswSimd);
DihedralStyle(harmonic/simd,DihedralHarmonicSimd);
DihedralStyle(multi/harmonic/simd,DihedralMultiHarmonicSimd);
DihedralStyle(fourier/simd,DihedralFourierSimd);
// clang-format on
#else

#ifndef LMP_DIHEDRAL_SIMD_STYLES_H
#define LMP_DIHEDRAL_SIMD_STYLES_H

#include "bonded/bonded_simd.h"

namespace LAMMPS_NS {

SE1P_BONDED(DihedralOPLSSimd, TorsionSimd<Dihedral>, "opls");
SE1P_BONDED(DihedralCharmmSimd, TorsionSimd<Dihedral>, "charmm");
SE1P_BONDED(DihedralCharmmfswSimd, TorsionSimd<Dihedral>, "charmmfsw");
SE1P_BONDED(DihedralHarmonicSimd, TorsionSimd<Dihedral>, "harmonic");
SE1P_BONDED(DihedralMultiHarmonicSimd, TorsionSimd<Dihedral>, "multi/harmonic");
SE1P_BONDED(DihedralFourierSimd, TorsionSimd<Dihedral>, "fourier");

}    // namespace LAMMPS_NS

#endif
#endif
