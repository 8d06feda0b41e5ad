// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(pppm/simd,PPPMSimd);
KSpaceStyle(pppm/tip4p/simd,PPPMTIP4PSimd);
// clang-format on
#else

#ifndef LMP_PPPM_SIMD_H
#define LMP_PPPM_SIMD_H

#include "se_tip4p.h"

namespace LAMMPS_NS {

/// Takes the arguments and keywords of a stock pppm style. At each initialization it gives the work
/// to `Style`, which is one of the se family, or to the stock style if that one cannot do it.
template <class Style> class InPlaceOfPPPM : public Style {
 public:
  ~InPlaceOfPPPM() noexcept override {
  }    // NOLINT(modernize-use-equals-default): members may throw

  void settings(int narg, char **arg) override;
  int modify_param(int narg, char **arg) override;
  se1p::SolverFacts facts() override;
  void init() override;
  void setup() override;
  void reset_grid() override;
  void qsum_qsq(int warning_flag) override;
  void compute(int eflag, int vflag) override;
  void compute_group_group(int groupbit_A, int groupbit_B, int AA_flag) override;
  int timing_1d(int n, double &time) override { return stock ? stock->timing_1d(n, time) : 0; }
  int timing_3d(int n, double &time) override { return stock ? stock->timing_3d(n, time) : 0; }
  double memory_usage() override { return stock ? stock->memory_usage() : Style::memory_usage(); }

 protected:
  InPlaceOfPPPM(class LAMMPS *lmp, std::string stock_name);

  void configure(se1p::Settings &wanted) override;
  /// Does nothing, since the stock style would run.
  void check_boundaries() override {}

  /// What the plan needs to know of an electrode fix.
  virtual void note_electrodes(se1p::StandInFacts & /*found*/) const {}
  double stock_g_ewald() override;

  std::unique_ptr<KSpace> stock;    ///< while it does the work
  double slab_factor = 1.0;         ///< the user's

 private:
  std::unique_ptr<KSpace> new_stock();
  void init_stock(KSpace &style);

  std::string stock_name;
  std::vector<std::string> arguments;
  bool wants_stock = false;
};

class PPPMSimd : public InPlaceOfPPPM<SE> {
 public:
  explicit PPPMSimd(class LAMMPS *lmp) : InPlaceOfPPPM(lmp, "pppm") {}
};

class PPPMTIP4PSimd : public InPlaceOfPPPM<SETIP4P> {
 public:
  explicit PPPMTIP4PSimd(class LAMMPS *lmp) : InPlaceOfPPPM(lmp, "pppm/tip4p") {}
};

}    // namespace LAMMPS_NS

#endif
#endif
