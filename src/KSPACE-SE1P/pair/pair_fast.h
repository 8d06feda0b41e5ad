// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_FAST_H
#define SE1P_PAIR_FAST_H

#include "host/omp_bonded.h"
#include "pair/fast_sums.h"
#include "pair/pair_wrapper.h"
#include "plan/planner.h"

namespace LAMMPS_NS {

/// What all pair styles with the suffix simd share. As the plan says, their FastSums or the stock
/// style computes the forces.
class PairFast : public PairWrapper, public PlannedPair {
 public:
  ~PairFast() noexcept override;
  void settings(int narg, char **arg) override;
  void modify_params(int narg, char **arg) override;
  void init_style() override;
  void compute(int eflag, int vflag) override;
  void add_tally_callback(class Compute *tally) override;
  void finish() override;
  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override
  {
    return fast_sums().picker.pack(count, list, buffer, pbc_flag, pbc);
  }
  void unpack_forward_comm(int count, int first, double *buffer) override
  {
    fast_sums().picker.unpack(count, first, buffer);
  }
  double memory_usage() override;

  SubStyle stock_style() const override { return {stock.get(), stock_name}; }
  double rounding_error() override;

 protected:
  PairFast(class LAMMPS *lmp, const char *stock_name);

  virtual FastSums &fast_sums() = 0;
  std::vector<char *> take_keywords(int narg, char **arg);

  se1p::SimdFacts keywords;
  bool fast = false;    ///< in this run

 private:
  void follow_precision();
  /// What the first step has measured.
  void log_sums();
  void warn_of_rounding(double rounding);

  OmpBonded omp_bonded;

  // Of one run.
  std::size_t place = 0;    ///< in the plan
  const se1p::PairPrecision *precision = nullptr;
  bool started = false, warned = false;
};

}    // namespace LAMMPS_NS

#endif
