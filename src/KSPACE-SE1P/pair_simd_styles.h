// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(lj/cut/coul/long/simd,PairLJCutCoulLongSimd);
PairStyle(lj/cut/tip4p/long/simd,PairLJCutTIP4PLongSimd);
PairStyle(lj/charmm/coul/long/simd,PairLJCharmmCoulLongSimd);
PairStyle(lj/charmmfsw/coul/long/simd,PairLJCharmmfswCoulLongSimd);
PairStyle(buck/coul/long/simd,PairBuckCoulLongSimd);
PairStyle(born/coul/long/simd,PairBornCoulLongSimd);
PairStyle(coul/long/simd,PairCoulLongSimd);
PairStyle(tip4p/long/simd,PairTIP4PLongSimd);
// clang-format on
#else

#ifndef LMP_PAIR_SIMD_STYLES_H
#define LMP_PAIR_SIMD_STYLES_H

#include "adapter/pair_simd.h"

namespace LAMMPS_NS {

template <const StockStyle &Stock> struct PairSimdOf : PairSimd {
  explicit PairSimdOf(class LAMMPS *lmp) : PairSimd(lmp, Stock) {}
};

extern const StockStyle lj_cut_coul_long, lj_cut_tip4p_long, lj_charmm_coul_long,
    lj_charmmfsw_coul_long, buck_coul_long, born_coul_long, coul_long, tip4p_long;

using PairLJCutCoulLongSimd = PairSimdOf<lj_cut_coul_long>;
using PairLJCutTIP4PLongSimd = PairSimdOf<lj_cut_tip4p_long>;
using PairLJCharmmCoulLongSimd = PairSimdOf<lj_charmm_coul_long>;
using PairLJCharmmfswCoulLongSimd = PairSimdOf<lj_charmmfsw_coul_long>;
using PairBuckCoulLongSimd = PairSimdOf<buck_coul_long>;
using PairBornCoulLongSimd = PairSimdOf<born_coul_long>;
using PairCoulLongSimd = PairSimdOf<coul_long>;
using PairTIP4PLongSimd = PairSimdOf<tip4p_long>;

}    // namespace LAMMPS_NS

#endif
#endif
