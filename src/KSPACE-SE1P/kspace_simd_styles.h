// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(ewald/simd,EwaldSimd);
KSpaceStyle(ewald/disp/simd,EwaldDispSimd);
KSpaceStyle(msm/simd,MSMSimd);
KSpaceStyle(msm/cg/simd,MSMCGSimd);
KSpaceStyle(pppm/simd,PPPMSimd);
KSpaceStyle(pppm/cg/simd,PPPMCGSimd);
KSpaceStyle(pppm/disp/simd,PPPMDispSimd);
KSpaceStyle(pppm/disp/tip4p/simd,PPPMDispTIP4PSimd);
KSpaceStyle(pppm/stagger/simd,PPPMStaggerSimd);
KSpaceStyle(pppm/tip4p/simd,PPPMTIP4PSimd);
// clang-format on
#else

#ifndef LMP_KSPACE_SIMD_STYLES_H
#define LMP_KSPACE_SIMD_STYLES_H

#include "se_tip4p.h"

namespace LAMMPS_NS {

/// Takes the arguments and keywords of a stock Coulomb solver. At each initialization it gives the
/// work to `Style`, which is one of the se family, or to the stock style if that one cannot do it.
template <class Style> class InPlaceOfStock : public Style {
 public:
  ~InPlaceOfStock() noexcept override {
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
  InPlaceOfStock(class LAMMPS *lmp, std::string stock_name);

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
  /// What kspace_modify sets, apart from the grids and the G vectors.
  static void copy_keywords(const KSpace &from, KSpace &to);
  bool is_a(const char *method) const { return stock_name.rfind(method, 0) == 0; }

  std::string stock_name;
  std::vector<std::string> arguments;
  bool wants_stock = false;
};

#define SE1P_STAND_IN(Class, name, Style)                                                          \
  struct Class : InPlaceOfStock<Style> {                                                           \
    explicit Class(class LAMMPS *lmp) : InPlaceOfStock(lmp, name) {}                               \
  }

SE1P_STAND_IN(EwaldSimd, "ewald", SE);
SE1P_STAND_IN(EwaldDispSimd, "ewald/disp", SE);
SE1P_STAND_IN(MSMSimd, "msm", SE);
SE1P_STAND_IN(MSMCGSimd, "msm/cg", SE);
SE1P_STAND_IN(PPPMSimd, "pppm", SE);
SE1P_STAND_IN(PPPMCGSimd, "pppm/cg", SE);
SE1P_STAND_IN(PPPMDispSimd, "pppm/disp", SE);
SE1P_STAND_IN(PPPMDispTIP4PSimd, "pppm/disp/tip4p", SETIP4P);
SE1P_STAND_IN(PPPMStaggerSimd, "pppm/stagger", SE);
SE1P_STAND_IN(PPPMTIP4PSimd, "pppm/tip4p", SETIP4P);

#undef SE1P_STAND_IN

}    // namespace LAMMPS_NS

#endif
#endif
