// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_SIMD_H
#define SE1P_BONDED_SIMD_H

#include "bonded/bonded_wrapper.h"
#include "core/bonded/bonded_sum.h"

#include <optional>

namespace LAMMPS_NS {

/// The bonded styles with the suffix simd. The stock style does the steps with per-atom values.
template <class Style> class BondedSimd : public BondedWrapper<Style> {
 public:
  ~BondedSimd() noexcept override {}    // NOLINT(modernize-use-equals-default): members may throw

  void init_style() override;
  void compute(int eflag, int vflag) override;
  double memory_usage() override
  {
    return BondedWrapper<Style>::memory_usage() + static_cast<double>(sum.memory_bytes());
  }

 protected:
  using BondedWrapper<Style>::BondedWrapper;

 private:
  void read_coefficients();
  bool needs_stock_style() const;
  void add_end_pairs(se1p::BondedForces &pairs, const se1p::BondedArrays &arrays);

  std::optional<se1p::BondedForces> forces;       ///< empty if they cannot be read
  std::optional<se1p::BondedForces> end_pairs;    ///< of a CHARMM dihedral style with weights
  se1p::BondedSum sum;
  std::string last_log_line;
};

class BondSimd : public BondedSimd<Bond> {
 public:
  double equilibrium_distance(int type) override { return stock->equilibrium_distance(type); }
  double single(int type, double rsq, int i, int j, double &fforce) override
  {
    return stock->single(type, rsq, i, j, fforce);
  }
  void born_matrix(int type, double rsq, int i, int j, double &du, double &du2) override
  {
    stock->born_matrix(type, rsq, i, j, du, du2);
  }

 protected:
  using BondedSimd::BondedSimd;
};

class AngleSimd : public BondedSimd<Angle> {
 public:
  double equilibrium_angle(int type) override { return stock->equilibrium_angle(type); }
  double single(int type, int i, int j, int k) override { return stock->single(type, i, j, k); }
  void born_matrix(int type, int i, int j, int k, double &du, double &du2) override
  {
    stock->born_matrix(type, i, j, k, du, du2);
  }

 protected:
  using BondedSimd::BondedSimd;
};

/// A dihedral or an improper.
template <class Style> class TorsionSimd : public BondedSimd<Style> {
 public:
  void born_matrix(int type, int i, int j, int k, int l, double &du, double &du2) override
  {
    this->stock->born_matrix(type, i, j, k, l, du, du2);
  }

 protected:
  using BondedSimd<Style>::BondedSimd;
};

/// Declares the class of the simd form of a stock style.
#define SE1P_BONDED(Class, Base, name)                                                             \
  struct Class : Base {                                                                            \
    explicit Class(class LAMMPS *lmp) : Base(lmp, name) {}                                         \
  }

}    // namespace LAMMPS_NS

#endif
