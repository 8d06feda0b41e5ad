// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef PAIR_CLASS
// clang-format off
PairStyle(lj/cut/coul/long/simd,PairLJCutCoulLongSimd);
PairStyle(lj/cut/coul/long/cs/simd,PairLJCutCoulLongCSSimd);
PairStyle(lj/cut/coul/msm/simd,PairLJCutCoulMSMSimd);
PairStyle(lj/cut/tip4p/long/simd,PairLJCutTIP4PLongSimd);
PairStyle(lj/charmm/coul/long/simd,PairLJCharmmCoulLongSimd);
PairStyle(lj/charmm/coul/msm/simd,PairLJCharmmCoulMSMSimd);
PairStyle(lj/charmmfsw/coul/long/simd,PairLJCharmmfswCoulLongSimd);
PairStyle(lj/class2/coul/long/simd,PairLJClass2CoulLongSimd);
PairStyle(lj/class2/coul/long/cs/simd,PairLJClass2CoulLongCSSimd);
PairStyle(lj/expand/coul/long/simd,PairLJExpandCoulLongSimd);
PairStyle(lj/long/coul/long/simd,PairLJLongCoulLongSimd);
PairStyle(lj/long/tip4p/long/simd,PairLJLongTIP4PLongSimd);
PairStyle(lj/sdk/coul/long/simd,PairLJSDKCoulLongSimd);
PairStyle(lj/spica/coul/long/simd,PairLJSPICACoulLongSimd);
PairStyle(lj/spica/coul/msm/simd,PairLJSPICACoulMSMSimd);
PairStyle(nm/cut/coul/long/simd,PairNMCutCoulLongSimd);
PairStyle(buck/coul/long/simd,PairBuckCoulLongSimd);
PairStyle(buck/coul/long/cs/simd,PairBuckCoulLongCSSimd);
PairStyle(buck/coul/msm/simd,PairBuckCoulMSMSimd);
PairStyle(buck/long/coul/long/simd,PairBuckLongCoulLongSimd);
PairStyle(born/coul/long/simd,PairBornCoulLongSimd);
PairStyle(born/coul/long/cs/simd,PairBornCoulLongCSSimd);
PairStyle(born/coul/msm/simd,PairBornCoulMSMSimd);
PairStyle(coul/long/simd,PairCoulLongSimd);
PairStyle(coul/long/cs/simd,PairCoulLongCSSimd);
PairStyle(coul/msm/simd,PairCoulMSMSimd);
PairStyle(tip4p/long/simd,PairTIP4PLongSimd);
PairStyle(lj/cut/thole/long/simd,PairLJCutTholeLongSimd);
PairStyle(thole/simd,PairTholeSimd);
PairStyle(coul/long/soft/simd,PairCoulLongSoftSimd);
PairStyle(tip4p/long/soft/simd,PairTIP4PLongSoftSimd);
PairStyle(lj/cut/coul/long/soft/simd,PairLJCutCoulLongSoftSimd);
PairStyle(lj/cut/tip4p/long/soft/simd,PairLJCutTIP4PLongSoftSimd);
PairStyle(lj/charmm/coul/long/soft/simd,PairLJCharmmCoulLongSoftSimd);
PairStyle(lj/class2/coul/long/soft/simd,PairLJClass2CoulLongSoftSimd);
PairStyle(lj/cut/simd,PairLJCutSimd);
PairStyle(lj/class2/simd,PairLJClass2Simd);
PairStyle(lj/expand/simd,PairLJExpandSimd);
PairStyle(buck/simd,PairBuckSimd);
PairStyle(born/simd,PairBornSimd);
PairStyle(beck/simd,PairBeckSimd);
PairStyle(born/gauss/simd,PairBornGaussSimd);
PairStyle(buck/mdf/simd,PairBuckMDFSimd);
PairStyle(cosine/squared/simd,PairCosineSquaredSimd);
PairStyle(gauss/cut/simd,PairGaussCutSimd);
PairStyle(harmonic/cut/simd,PairHarmonicCutSimd);
PairStyle(lennard/mdf/simd,PairLennardMDFSimd);
PairStyle(lj/class2/soft/simd,PairLJClass2SoftSimd);
PairStyle(lj/cubic/simd,PairLJCubicSimd);
PairStyle(lj/cut/soft/simd,PairLJCutSoftSimd);
PairStyle(lj/gromacs/simd,PairLJGromacsSimd);
PairStyle(lj/mdf/simd,PairLJMDFSimd);
PairStyle(lj/sdk/simd,PairLJSDKSimd);
PairStyle(lj/smooth/simd,PairLJSmoothSimd);
PairStyle(lj/smooth/linear/simd,PairLJSmoothLinearSimd);
PairStyle(lj/spica/simd,PairLJSPICASimd);
PairStyle(lj96/cut/simd,PairLJ96CutSimd);
PairStyle(mie/cut/simd,PairMIECutSimd);
PairStyle(morse/simd,PairMorseSimd);
PairStyle(morse/smooth/linear/simd,PairMorseSmoothLinearSimd);
PairStyle(morse/soft/simd,PairMorseSoftSimd);
PairStyle(nm/cut/simd,PairNMCutSimd);
PairStyle(pedone/simd,PairPedoneSimd);
PairStyle(soft/simd,PairSoftSimd);
PairStyle(table/simd,PairTableSimd);
PairStyle(ufm/simd,PairUFMSimd);
PairStyle(wf/cut/simd,PairWFCutSimd);
PairStyle(yukawa/simd,PairYukawaSimd);
PairStyle(zbl/simd,PairZBLSimd);
PairStyle(coul/cut/simd,PairCoulCutSimd);
PairStyle(coul/cut/soft/simd,PairCoulCutSoftSimd);
PairStyle(coul/debye/simd,PairCoulDebyeSimd);
PairStyle(coul/dsf/simd,PairCoulDSFSimd);
PairStyle(coul/wolf/simd,PairCoulWolfSimd);
PairStyle(coul/slater/long/simd,PairCoulSlaterLongSimd);
PairStyle(born/coul/dsf/simd,PairBornCoulDSFSimd);
PairStyle(born/coul/wolf/simd,PairBornCoulWolfSimd);
PairStyle(buck/coul/cut/simd,PairBuckCoulCutSimd);
PairStyle(lj/charmm/coul/charmm/simd,PairLJCharmmCoulCharmmSimd);
PairStyle(lj/class2/coul/cut/simd,PairLJClass2CoulCutSimd);
PairStyle(lj/cut/coul/cut/simd,PairLJCutCoulCutSimd);
PairStyle(lj/cut/coul/cut/soft/simd,PairLJCutCoulCutSoftSimd);
PairStyle(lj/cut/coul/debye/simd,PairLJCutCoulDebyeSimd);
PairStyle(lj/cut/coul/dsf/simd,PairLJCutCoulDSFSimd);
PairStyle(lj/cut/coul/wolf/simd,PairLJCutCoulWolfSimd);
PairStyle(lj/gromacs/coul/gromacs/simd,PairLJGromacsCoulGromacsSimd);
// clang-format on
#else

#ifndef LMP_PAIR_SIMD_STYLES_H
#define LMP_PAIR_SIMD_STYLES_H

#include "pair/pair_simd.h"

namespace LAMMPS_NS {
namespace van_der_waals_parts {

extern const StockStyle::VanDerWaals none, tabulated, lj_cut, lj_two_cutoffs, charmm, charmmfsw,
    class2, expanded, lj_long, lj_thole, buckingham, born;

}    // namespace van_der_waals_parts

/// The class, the stock style, its van der Waals part and its Coulomb part.
#define SE1P_PAIR(Class, name, van_der_waals, coulomb)                                             \
  struct Class : PairSimd {                                                                        \
    explicit Class(class LAMMPS *lmp) :                                                            \
        PairSimd(lmp, {name, van_der_waals_parts::van_der_waals, StockStyle::Coulomb::coulomb})    \
    {                                                                                              \
    }                                                                                              \
  }

SE1P_PAIR(PairLJCutCoulLongSimd, "lj/cut/coul/long", lj_cut, plain);
SE1P_PAIR(PairLJCutCoulLongCSSimd, "lj/cut/coul/long/cs", lj_cut, plain);
SE1P_PAIR(PairLJCutCoulMSMSimd, "lj/cut/coul/msm", lj_cut, plain);
SE1P_PAIR(PairLJCutTIP4PLongSimd, "lj/cut/tip4p/long", lj_cut, plain);
SE1P_PAIR(PairLJCharmmCoulLongSimd, "lj/charmm/coul/long", charmm, plain);
SE1P_PAIR(PairLJCharmmCoulMSMSimd, "lj/charmm/coul/msm", charmm, plain);
SE1P_PAIR(PairLJCharmmfswCoulLongSimd, "lj/charmmfsw/coul/long", charmmfsw, plain);
SE1P_PAIR(PairLJClass2CoulLongSimd, "lj/class2/coul/long", class2, plain);
SE1P_PAIR(PairLJClass2CoulLongCSSimd, "lj/class2/coul/long/cs", class2, plain);
SE1P_PAIR(PairLJExpandCoulLongSimd, "lj/expand/coul/long", expanded, plain);
SE1P_PAIR(PairLJLongCoulLongSimd, "lj/long/coul/long", lj_long, plain);
SE1P_PAIR(PairLJLongTIP4PLongSimd, "lj/long/tip4p/long", tabulated, plain);
SE1P_PAIR(PairLJSDKCoulLongSimd, "lj/sdk/coul/long", tabulated, plain);
SE1P_PAIR(PairLJSPICACoulLongSimd, "lj/spica/coul/long", tabulated, plain);
SE1P_PAIR(PairLJSPICACoulMSMSimd, "lj/spica/coul/msm", tabulated, plain);
SE1P_PAIR(PairNMCutCoulLongSimd, "nm/cut/coul/long", tabulated, plain);
SE1P_PAIR(PairBuckCoulLongSimd, "buck/coul/long", buckingham, plain);
SE1P_PAIR(PairBuckCoulLongCSSimd, "buck/coul/long/cs", buckingham, plain);
SE1P_PAIR(PairBuckCoulMSMSimd, "buck/coul/msm", buckingham, plain);
SE1P_PAIR(PairBuckLongCoulLongSimd, "buck/long/coul/long", tabulated, plain);
SE1P_PAIR(PairBornCoulLongSimd, "born/coul/long", born, plain);
SE1P_PAIR(PairBornCoulLongCSSimd, "born/coul/long/cs", born, plain);
SE1P_PAIR(PairBornCoulMSMSimd, "born/coul/msm", born, plain);
SE1P_PAIR(PairCoulLongSimd, "coul/long", none, plain);
SE1P_PAIR(PairCoulLongCSSimd, "coul/long/cs", none, plain);
SE1P_PAIR(PairCoulMSMSimd, "coul/msm", none, plain);
SE1P_PAIR(PairTIP4PLongSimd, "tip4p/long", none, plain);
SE1P_PAIR(PairLJCutTholeLongSimd, "lj/cut/thole/long", lj_thole, thole);
SE1P_PAIR(PairTholeSimd, "thole", none, damping);
SE1P_PAIR(PairCoulLongSoftSimd, "coul/long/soft", none, soft);
SE1P_PAIR(PairTIP4PLongSoftSimd, "tip4p/long/soft", none, soft);
SE1P_PAIR(PairLJCutCoulLongSoftSimd, "lj/cut/coul/long/soft", tabulated, soft);
SE1P_PAIR(PairLJCutTIP4PLongSoftSimd, "lj/cut/tip4p/long/soft", tabulated, soft);
SE1P_PAIR(PairLJCharmmCoulLongSoftSimd, "lj/charmm/coul/long/soft", tabulated, soft);
SE1P_PAIR(PairLJClass2CoulLongSoftSimd, "lj/class2/coul/long/soft", tabulated, soft);
SE1P_PAIR(PairLJCutSimd, "lj/cut", lj_cut, none);
SE1P_PAIR(PairLJClass2Simd, "lj/class2", class2, none);
SE1P_PAIR(PairLJExpandSimd, "lj/expand", tabulated, none);
SE1P_PAIR(PairBuckSimd, "buck", buckingham, none);
SE1P_PAIR(PairBornSimd, "born", born, none);
SE1P_PAIR(PairBeckSimd, "beck", tabulated, none);
SE1P_PAIR(PairBornGaussSimd, "born/gauss", tabulated, none);
SE1P_PAIR(PairBuckMDFSimd, "buck/mdf", tabulated, none);
SE1P_PAIR(PairCosineSquaredSimd, "cosine/squared", tabulated, none);
SE1P_PAIR(PairGaussCutSimd, "gauss/cut", tabulated, none);
SE1P_PAIR(PairHarmonicCutSimd, "harmonic/cut", tabulated, none);
SE1P_PAIR(PairLennardMDFSimd, "lennard/mdf", tabulated, none);
SE1P_PAIR(PairLJClass2SoftSimd, "lj/class2/soft", tabulated, none);
SE1P_PAIR(PairLJCubicSimd, "lj/cubic", tabulated, none);
SE1P_PAIR(PairLJCutSoftSimd, "lj/cut/soft", tabulated, none);
SE1P_PAIR(PairLJGromacsSimd, "lj/gromacs", tabulated, none);
SE1P_PAIR(PairLJMDFSimd, "lj/mdf", tabulated, none);
SE1P_PAIR(PairLJSDKSimd, "lj/sdk", tabulated, none);
SE1P_PAIR(PairLJSmoothSimd, "lj/smooth", tabulated, none);
SE1P_PAIR(PairLJSmoothLinearSimd, "lj/smooth/linear", tabulated, none);
SE1P_PAIR(PairLJSPICASimd, "lj/spica", tabulated, none);
SE1P_PAIR(PairLJ96CutSimd, "lj96/cut", tabulated, none);
SE1P_PAIR(PairMIECutSimd, "mie/cut", tabulated, none);
SE1P_PAIR(PairMorseSimd, "morse", tabulated, none);
SE1P_PAIR(PairMorseSmoothLinearSimd, "morse/smooth/linear", tabulated, none);
SE1P_PAIR(PairMorseSoftSimd, "morse/soft", tabulated, none);
SE1P_PAIR(PairNMCutSimd, "nm/cut", tabulated, none);
SE1P_PAIR(PairPedoneSimd, "pedone", tabulated, none);
SE1P_PAIR(PairSoftSimd, "soft", tabulated, none);
SE1P_PAIR(PairTableSimd, "table", tabulated, none);
SE1P_PAIR(PairUFMSimd, "ufm", tabulated, none);
SE1P_PAIR(PairWFCutSimd, "wf/cut", tabulated, none);
SE1P_PAIR(PairYukawaSimd, "yukawa", tabulated, none);
SE1P_PAIR(PairZBLSimd, "zbl", tabulated, none);
SE1P_PAIR(PairCoulCutSimd, "coul/cut", none, tabulated);
SE1P_PAIR(PairCoulCutSoftSimd, "coul/cut/soft", none, tabulated);
SE1P_PAIR(PairCoulDebyeSimd, "coul/debye", none, tabulated);
SE1P_PAIR(PairCoulDSFSimd, "coul/dsf", none, tabulated);
SE1P_PAIR(PairCoulWolfSimd, "coul/wolf", none, tabulated);
SE1P_PAIR(PairCoulSlaterLongSimd, "coul/slater/long", none, tabulated);
SE1P_PAIR(PairBornCoulDSFSimd, "born/coul/dsf", tabulated, tabulated);
SE1P_PAIR(PairBornCoulWolfSimd, "born/coul/wolf", tabulated, tabulated);
SE1P_PAIR(PairBuckCoulCutSimd, "buck/coul/cut", tabulated, tabulated);
SE1P_PAIR(PairLJCharmmCoulCharmmSimd, "lj/charmm/coul/charmm", charmm, tabulated);
SE1P_PAIR(PairLJClass2CoulCutSimd, "lj/class2/coul/cut", tabulated, tabulated);
SE1P_PAIR(PairLJCutCoulCutSimd, "lj/cut/coul/cut", lj_two_cutoffs, tabulated);
SE1P_PAIR(PairLJCutCoulCutSoftSimd, "lj/cut/coul/cut/soft", tabulated, tabulated);
SE1P_PAIR(PairLJCutCoulDebyeSimd, "lj/cut/coul/debye", lj_two_cutoffs, tabulated);
SE1P_PAIR(PairLJCutCoulDSFSimd, "lj/cut/coul/dsf", lj_cut, tabulated);
SE1P_PAIR(PairLJCutCoulWolfSimd, "lj/cut/coul/wolf", tabulated, tabulated);
SE1P_PAIR(PairLJGromacsCoulGromacsSimd, "lj/gromacs/coul/gromacs", tabulated, tabulated);

#undef SE1P_PAIR

}    // namespace LAMMPS_NS

#endif
#endif
