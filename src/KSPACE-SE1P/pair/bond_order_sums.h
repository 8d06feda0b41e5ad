// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BOND_ORDER_SUMS_H
#define SE1P_BOND_ORDER_SUMS_H

#include "core/many_body/many_body_sum.h"
#include "core/many_body/rebo.h"
#include "core/many_body/tersoff.h"
#include "core/pairs/pair_sum.h"
#include "pair/fast_sums.h"
#include "pair/pair_wrapper.h"

#include <variant>

namespace LAMMPS_NS {

/// A potential, and the element of each type. That is negative for one that has none.
struct BondOrderPotential {
  std::unique_ptr<se1p::ManyBodySum> make_sum(int threads) const;
  /// Empty except for AIREBO.
  std::optional<se1p::Interaction> far_pairs() const;

  std::variant<se1p::Tersoff, se1p::Rebo> parameters;
  std::vector<int> elements;
};

/// The forces of tersoff/simd and of the simd styles of the REBO family. Only AIREBO's far pairs
/// can be in mixed precision.
class BondOrderSums : public FastSums, protected Pointers {
 public:
  BondOrderSums(class LAMMPS *lmp, PairWrapper &style) :
      FastSums(lmp), Pointers(lmp), style(style), all_ghosts(lmp)
  {
  }

  void start() override { picker.restart(); }
  void set_precision(const se1p::PrecisionPlan &wanted, std::size_t place) override;
  Totals add(const se1p::PairArrays &arrays, const std::function<void()> &send_to_ghosts) override;

  bool was_single() const override { return far && far->was_single(); }
  bool has_refused_single() const override { return far && far->has_refused_single(); }
  double rounding_error() const override { return far ? far->rounding_error() : 0.0; }
  std::size_t memory_bytes() const override
  {
    return se1p::bytes_of(picker, all_ghosts, near, far);
  }

  /// Empty if it cannot be taken over from the stock style.
  std::optional<BondOrderPotential> potential;

 private:
  void pick_sites();

  PairWrapper &style;
  SitePicker all_ghosts;    ///< beside the picker of the far pairs, which takes half of them
  se1p::PairSites sites;
  std::unique_ptr<se1p::ManyBodySum> near;
  std::optional<se1p::PairSum> far;
  bool has_sites = false;
};

}    // namespace LAMMPS_NS

#endif
