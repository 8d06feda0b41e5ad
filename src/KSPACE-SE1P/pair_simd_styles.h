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

/// A stock style that has a simd twin.
struct SimdStyle {
  const char *name;
  const StockForm *form;
};

extern const std::array<SimdStyle, 8> simd_styles;

template <std::size_t Place> class PairSimdStyle : public PairSimd {
 public:
  explicit PairSimdStyle(class LAMMPS *lmp) :
      PairSimd(lmp, simd_styles[Place].name, simd_styles[Place].form)
  {
  }
};

using PairLJCutCoulLongSimd = PairSimdStyle<0>;
using PairLJCutTIP4PLongSimd = PairSimdStyle<1>;
using PairLJCharmmCoulLongSimd = PairSimdStyle<2>;
using PairLJCharmmfswCoulLongSimd = PairSimdStyle<3>;
using PairBuckCoulLongSimd = PairSimdStyle<4>;
using PairBornCoulLongSimd = PairSimdStyle<5>;
using PairCoulLongSimd = PairSimdStyle<6>;
using PairTIP4PLongSimd = PairSimdStyle<7>;

}    // namespace LAMMPS_NS

#endif
#endif
