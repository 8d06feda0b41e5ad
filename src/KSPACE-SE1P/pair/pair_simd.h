// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_SIMD_H
#define SE1P_PAIR_SIMD_H

#include "host/omp_bonded.h"
#include "pair/simd_sums.h"
#include "plan/planner.h"

namespace LAMMPS_NS {

/// The pair styles with the suffix simd. As the plan says, SimdSums or the stock style computes the
/// forces.
class PairSimd : public PairWrapper, public PlannedPair {
 public:
  ~PairSimd() noexcept override;
  void settings(int narg, char **arg) override;
  void modify_params(int narg, char **arg) override;
  void init_style() override;
  void compute(int eflag, int vflag) override;
  double single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                double factor_lj, double &fforce) override;
  void add_tally_callback(class Compute *tally) override;
  void finish() override;
  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override
  {
    return sums.picker.pack(count, list, buffer, pbc_flag, pbc);
  }
  void unpack_forward_comm(int count, int first, double *buffer) override
  {
    sums.picker.unpack(count, first, buffer);
  }
  double memory_usage() override;

  se1p::SimdFacts facts(const std::vector<double> &atoms) override;
  SubStyle stock_style() const override { return {stock.get(), stock_name}; }
  double rounding_error() const override;

  /// Whether SimdSums::exact_forces has all of this run's forces.
  bool offers_forces() const;

  const StockStyle kind;
  SimdSums sums;

 protected:
  PairSimd(class LAMMPS *lmp, const StockStyle &stock_kind);

 private:
  std::vector<char *> take_keywords(int narg, char **arg);
  void follow_precision();
  /// What the first step has measured.
  void log_sums();
  void warn_of_rounding(double rounding);

  se1p::SimdFacts keywords;
  OmpBonded omp_bonded;

  // Of one run.
  std::size_t place = 0;    ///< in the plan
  const se1p::PairPrecision *precision = nullptr;
  bool fast = false, started = false, warned = false;
};

}    // namespace LAMMPS_NS

#endif
