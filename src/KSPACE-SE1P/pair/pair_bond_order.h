// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_BOND_ORDER_H
#define SE1P_PAIR_BOND_ORDER_H

#include "pair/bond_order_sums.h"
#include "pair/pair_fast.h"

namespace LAMMPS_NS {

/// The simd forms of tersoff, rebo, airebo and airebo/morse. The stock style reads the file.
class PairBondOrder : public PairFast {
 public:
  ~PairBondOrder() noexcept override {
  }    // NOLINT(modernize-use-equals-default): members may throw

  void settings(int narg, char **arg) override;
  void coeff(int narg, char **arg) override;
  se1p::SimdFacts facts(const std::vector<double> &atoms) override;

 protected:
  PairBondOrder(class LAMMPS *lmp, const char *stock_name) :
      PairFast(lmp, stock_name), sums(lmp, *this)
  {
  }

 private:
  FastSums &fast_sums() override { return sums; }
  std::optional<BondOrderPotential> read_potential() const;
  bool agrees_with_stock(const BondOrderPotential &potential) const;

  BondOrderSums sums;
  bool is_read = false;    ///< whether the sums have the present potential, if it can be had
  double shift = 0.0;      ///< of tersoff

  /// The arguments of airebo, whose distances are in units of sigma. As in the stock style, one
  /// that a later pair_style command lacks keeps its value.
  bool has_van_der_waals = true, has_torsions = true;
  double cutoff = 0.0;
  se1p::Fall far{3.0 - 0.84, 3.0};
};

}    // namespace LAMMPS_NS

#endif
