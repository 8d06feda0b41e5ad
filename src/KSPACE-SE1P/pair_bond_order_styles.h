// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(tersoff/simd,PairTersoffSimd);
PairStyle(rebo/simd,PairREBOSimd);
PairStyle(airebo/simd,PairAIREBOSimd);
PairStyle(airebo/morse/simd,PairAIREBOMorseSimd);
// clang-format on
#else

#ifndef LMP_PAIR_BOND_ORDER_STYLES_H
#define LMP_PAIR_BOND_ORDER_STYLES_H

#include "pair/pair_bond_order.h"

namespace LAMMPS_NS {

struct PairTersoffSimd : PairBondOrder {
  explicit PairTersoffSimd(class LAMMPS *lmp) : PairBondOrder(lmp, "tersoff") {}
};

struct PairREBOSimd : PairBondOrder {
  explicit PairREBOSimd(class LAMMPS *lmp) : PairBondOrder(lmp, "rebo") {}
};

struct PairAIREBOSimd : PairBondOrder {
  explicit PairAIREBOSimd(class LAMMPS *lmp) : PairBondOrder(lmp, "airebo") {}
};

struct PairAIREBOMorseSimd : PairBondOrder {
  explicit PairAIREBOMorseSimd(class LAMMPS *lmp) : PairBondOrder(lmp, "airebo/morse") {}
};

}    // namespace LAMMPS_NS

#endif
#endif
