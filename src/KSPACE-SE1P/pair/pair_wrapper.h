// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_WRAPPER_H
#define SE1P_PAIR_WRAPPER_H

#include "core/pairs/pair_sites.h"

#include "pair.h"

#include <memory>

namespace LAMMPS_NS {

/// A pair style that owns a stock one, and leaves everything to it: arguments, coefficients,
/// mixing, tail terms, files, and the forces too unless a derived class does those. The stock
/// classes cannot be derived from, since their headers are not installed.
class PairWrapper : public Pair {
 public:
  ~PairWrapper() noexcept override {}    // NOLINT(modernize-use-equals-default): members may throw

  void settings(int narg, char **arg) override { pass_on(&Pair::settings, narg, arg); }
  void coeff(int narg, char **arg) override { pass_on(&Pair::coeff, narg, arg); }
  void modify_params(int narg, char **arg) override { pass_on(&Pair::modify_params, narg, arg); }
  void init_list(int id, class NeighList *new_list) override;
  double init_one(int i, int j) override;
  void reinit() override;

  void compute(int eflag, int vflag) override { compute_with(&Pair::compute, eflag, vflag); }
  void compute_inner() override { stock->compute_inner(); }
  void compute_middle() override { stock->compute_middle(); }
  void compute_outer(int eflag, int vflag) override;

  void born_matrix(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                   double factor_lj, double &du, double &du2) override
  {
    stock->born_matrix(i, j, itype, jtype, rsq, factor_coul, factor_lj, du, du2);
  }
  void *extract(const char *name, int &dim) override { return stock->extract(name, dim); }
  void add_tally_callback(class Compute *tally) override;
  void del_tally_callback(class Compute *tally) override;
  double memory_usage() override { return Pair::memory_usage() + stock->memory_usage(); }

  void write_restart(FILE *fp) override { stock->write_restart(fp); }
  void read_restart(FILE *fp) override { pass_on(&Pair::read_restart, fp); }
  void write_restart_settings(FILE *fp) override { stock->write_restart_settings(fp); }
  void read_restart_settings(FILE *fp) override { pass_on(&Pair::read_restart_settings, fp); }
  void write_data(FILE *fp) override { stock->write_data(fp); }
  void write_data_all(FILE *fp) override { stock->write_data_all(fp); }

  /// Whether a compute has asked to be told of each pair.
  bool is_tallied() const { return num_tally_compute > 0; }
  /// The factor on the Coulomb force of two types, which fix adapt can set in coul/long.
  double coulomb_scale(int i, int j) const;
  /// Whether it needs a kspace style.
  bool has_real_space() const { return ewaldflag || pppmflag || msmflag; }

  /// The Coulomb cutoff of the script, for a style that has one.
  double user_cutoff() const;
  /// Whether pair_modify shift is set.
  bool is_shifted() const { return offset_flag != 0; }
  /// What begins a message.
  std::string subject() const { return "Pair style " + stock_name + "/simd"; }

  const std::string stock_name;
  const std::unique_ptr<Pair> stock;
  /// The pairs of types that LAMMPS has given to this style, which in a hybrid are not all.
  se1p::TypePairs type_pairs;
  bool coefficients_changed = true;

 protected:
  PairWrapper(class LAMMPS *lmp, const char *stock_name);

  /// For init_style. The stock style needs its lists only if it is to compute the forces.
  void init_stock(bool with_lists);

 private:
  template <class Method, class... Arguments> void pass_on(Method method, Arguments... arguments)
  {
    ((*stock).*method)(arguments...);
    copy_settings();
  }
  void copy_settings();
  void compute_with(void (Pair::*method)(int, int), int eflag, int vflag);
};

}    // namespace LAMMPS_NS

#endif
