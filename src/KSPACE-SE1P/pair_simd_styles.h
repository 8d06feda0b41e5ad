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

struct PairLJCutCoulLongSimd : PairSimd {
  explicit PairLJCutCoulLongSimd(class LAMMPS *lmp);
};
struct PairLJCutTIP4PLongSimd : PairSimd {
  explicit PairLJCutTIP4PLongSimd(class LAMMPS *lmp);
};
struct PairLJCharmmCoulLongSimd : PairSimd {
  explicit PairLJCharmmCoulLongSimd(class LAMMPS *lmp);
};
struct PairLJCharmmfswCoulLongSimd : PairSimd {
  explicit PairLJCharmmfswCoulLongSimd(class LAMMPS *lmp);
};
struct PairBuckCoulLongSimd : PairSimd {
  explicit PairBuckCoulLongSimd(class LAMMPS *lmp);
};
struct PairBornCoulLongSimd : PairSimd {
  explicit PairBornCoulLongSimd(class LAMMPS *lmp);
};
struct PairCoulLongSimd : PairSimd {
  explicit PairCoulLongSimd(class LAMMPS *lmp);
};
struct PairTIP4PLongSimd : PairSimd {
  explicit PairTIP4PLongSimd(class LAMMPS *lmp);
};

}    // namespace LAMMPS_NS

#endif
#endif
