// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(electrode/conp/simd,FixElectrodeConpSimd);
FixStyle(electrode/conq/simd,FixElectrodeConqSimd);
FixStyle(electrode/thermo/simd,FixElectrodeThermoSimd);
// clang-format on
#else

#ifndef LMP_FIX_ELECTRODE_SIMD_H
#define LMP_FIX_ELECTRODE_SIMD_H

#include "electrode/constant_potential.h"
#include "electrode/coulomb_levels.h"
#include "fix.h"

namespace LAMMPS_NS {

/// Takes the command of a fix of the ELECTRODE package. For each run, it gives the work to
/// ConstantPotential, or to the stock fix if that cannot do it. LAMMPS does not list the stock fix,
/// so this one passes the calls on.
class FixElectrodeSimd : public Fix, public SimdElectrodes {
 public:
  // NOLINTNEXTLINE(modernize-use-equals-default): the members' destructors may throw
  ~FixElectrodeSimd() noexcept override {}

  /// From now on, a command without the suffix makes one of these too, unless the kspace style is a
  /// stock one.
  static void take_stock_commands(class LAMMPS &lammps);

  int setmask() override;
  void post_constructor() override;
  int modify_param(int narg, char **arg) override;
  void init() override;
  void post_run() override;

  void setup_pre_force(int vflag) override;
  void setup_pre_force_respa(int vflag, int level) override;
  void setup_pre_reverse(int eflag, int vflag) override;
  void pre_force(int vflag) override;
  void pre_force_respa(int vflag, int level, int loop) override;
  void pre_reverse(int eflag, int vflag) override;
  void min_pre_force(int vflag) override;
  void min_pre_reverse(int eflag, int vflag) override;

  // These are for the stock fix alone.
  void setup_pre_exchange() override;
  void setup_post_neighbor() override;
  int pack_exchange(int i, double *buffer) override { return stock->pack_exchange(i, buffer); }
  int unpack_exchange(int i, double *buffer) override { return stock->unpack_exchange(i, buffer); }

  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override;
  void unpack_forward_comm(int count, int first, double *buffer) override;
  int pack_reverse_comm(int count, int first, double *buffer) override;
  void unpack_reverse_comm(int count, int *list, double *buffer) override;

  double compute_scalar() override;
  double compute_vector(int electrode) override;
  double compute_array(int electrode, int column) override;
  double memory_usage() override;

  std::string stock_syntax() const override { return arguments.stock_syntax; }
  bool has_finite_field() const override { return arguments.finite_field; }
  bool is_grounded() const override;

 protected:
  FixElectrodeSimd(class LAMMPS *lmp, ElectrodeArguments::Kind kind, int narg, char **arg);

 private:
  /// What needs the stock fix, to follow "because of"; empty if nothing does.
  std::string obstacle() const;
  void make_stock();
  void set_charges(bool is_set_up);
  void add_forces(int vflag);
  /// Calls `stage` of the stock fix, which tallies a virial.
  void run_stock(void (Fix::*stage)(int, int), int eflag, int vflag);

  ElectrodeArguments arguments;
  std::vector<std::vector<std::string>> modifications;    ///< the words of fix_modify
  std::unique_ptr<ConstantPotential> own;                 ///< unless a keyword needs the stock fix
  std::unique_ptr<Fix> stock;                             ///< once it has been needed
  bool runs_stock = false;
  CoulombLevels levels;
  std::vector<double> unused_forces;
};

template <ElectrodeArguments::Kind Kind> class FixElectrodeOfKind : public FixElectrodeSimd {
 public:
  FixElectrodeOfKind(class LAMMPS *lmp, int narg, char **arg) :
      FixElectrodeSimd(lmp, Kind, narg, arg)
  {
  }
};

using FixElectrodeConpSimd = FixElectrodeOfKind<ElectrodeArguments::Kind::conp>;
using FixElectrodeConqSimd = FixElectrodeOfKind<ElectrodeArguments::Kind::conq>;
using FixElectrodeThermoSimd = FixElectrodeOfKind<ElectrodeArguments::Kind::thermo>;

}    // namespace LAMMPS_NS

#endif
#endif
