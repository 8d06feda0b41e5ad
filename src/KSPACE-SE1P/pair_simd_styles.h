// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(lj/cut/coul/long/simd,PairLJCutCoulLongSimd);
PairStyle(lj/cut/tip4p/long/simd,PairLJCutTIP4PLongSimd);
PairStyle(lj/charmm/coul/long/simd,PairLJCharmmCoulLongSimd);
PairStyle(lj/charmmfsw/coul/long/simd,PairLJCharmmfswCoulLongSimd);
PairStyle(lj/class2/coul/long/simd,PairLJClass2CoulLongSimd);
PairStyle(lj/expand/coul/long/simd,PairLJExpandCoulLongSimd);
PairStyle(lj/long/coul/long/simd,PairLJLongCoulLongSimd);
PairStyle(lj/cut/thole/long/simd,PairLJCutTholeLongSimd);
PairStyle(lj/cut/simd,PairLJCutSimd);
PairStyle(buck/coul/long/simd,PairBuckCoulLongSimd);
PairStyle(born/coul/long/simd,PairBornCoulLongSimd);
PairStyle(coul/long/simd,PairCoulLongSimd);
PairStyle(tip4p/long/simd,PairTIP4PLongSimd);
// clang-format on
#else

#ifndef LMP_PAIR_SIMD_STYLES_H
#define LMP_PAIR_SIMD_STYLES_H

#include "pair/pair_simd.h"

namespace LAMMPS_NS {

template <const StockStyle &Stock> struct PairSimdOf : PairSimd {
  explicit PairSimdOf(class LAMMPS *lmp) : PairSimd(lmp, Stock) {}
};

extern const StockStyle lj_cut_coul_long, lj_cut_tip4p_long, lj_charmm_coul_long,
    lj_charmmfsw_coul_long, lj_class2_coul_long, lj_expand_coul_long, lj_long_coul_long,
    lj_cut_thole_long, lj_cut_alone, buck_coul_long, born_coul_long, coul_long, tip4p_long;

using PairLJCutCoulLongSimd = PairSimdOf<lj_cut_coul_long>;
using PairLJCutTIP4PLongSimd = PairSimdOf<lj_cut_tip4p_long>;
using PairLJCharmmCoulLongSimd = PairSimdOf<lj_charmm_coul_long>;
using PairLJCharmmfswCoulLongSimd = PairSimdOf<lj_charmmfsw_coul_long>;
using PairLJClass2CoulLongSimd = PairSimdOf<lj_class2_coul_long>;
using PairLJExpandCoulLongSimd = PairSimdOf<lj_expand_coul_long>;
using PairLJLongCoulLongSimd = PairSimdOf<lj_long_coul_long>;
using PairLJCutTholeLongSimd = PairSimdOf<lj_cut_thole_long>;
using PairLJCutSimd = PairSimdOf<lj_cut_alone>;
using PairBuckCoulLongSimd = PairSimdOf<buck_coul_long>;
using PairBornCoulLongSimd = PairSimdOf<born_coul_long>;
using PairCoulLongSimd = PairSimdOf<coul_long>;
using PairTIP4PLongSimd = PairSimdOf<tip4p_long>;

}    // namespace LAMMPS_NS

#endif
#endif
