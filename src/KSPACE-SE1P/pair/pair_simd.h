// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_SIMD_H
#define SE1P_PAIR_SIMD_H

#include "pair/pair_fast.h"
#include "pair/simd_sums.h"

namespace LAMMPS_NS {

/// The simd styles whose forces are between two atoms.
class PairSimd : public PairFast {
 public:
  ~PairSimd() noexcept override {}    // NOLINT(modernize-use-equals-default): members may throw

  double single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                double factor_lj, double &fforce) override;
  se1p::SimdFacts facts(const std::vector<double> &atoms) override;

  /// Whether SimdSums::exact_forces has all of this run's forces.
  bool offers_forces() const;

  const StockStyle kind;
  SimdSums sums;

 protected:
  PairSimd(class LAMMPS *lmp, const StockStyle &stock_kind) :
      PairFast(lmp, stock_kind.name), kind(stock_kind), sums(lmp, kind, *this)
  {
  }

 private:
  FastSums &fast_sums() override { return sums; }
};

}    // namespace LAMMPS_NS

#endif
