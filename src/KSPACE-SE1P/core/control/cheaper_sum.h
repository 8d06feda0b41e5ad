// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CHEAPER_SUM_H
#define SE1P_CHEAPER_SUM_H

#include "core/control/mesh_sum.h"
#include "core/green/direct_sum.h"

namespace se1p {

/// The mesh sum; or the direct one for so few charges that even the smallest grid would cost more.
/// A setting that concerns the grid keeps the mesh.
class CheaperSum : public FourierSum {
 public:
  CheaperSum(const Communicator &comm, const Settings &settings);

  double tune(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
              double xi, double budget) override;
  bool follow(const Charges &charges, const GlobalTotals &totals) override;

  bool ready_for(const Bounds &local_bounds, double period) const override
  {
    return sum_->ready_for(local_bounds, period);
  }
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial) override
  {
    sum_->solve(strength, kernel, fields, axial_virial);
  }
  void solve_for(const double *strength, const char *chosen, Field *fields) override
  {
    sum_->solve_for(strength, chosen, fields);
  }
  Tensor transverse_virial(const Charges &charges, const std::vector<Field> &fields) const override
  {
    return sum_->transverse_virial(charges, fields);
  }
  double measure(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
                 const std::vector<Field> &fields) override
  {
    return sum_->measure(charges, totals, moments, fields);
  }
  double sheet_error(const GlobalTotals &totals, const DensityMoments &moments) const override
  {
    return sum_->sheet_error(totals, moments);
  }
  bool is_finer_than_needed(const GlobalTotals &totals,
                            const DensityMoments &moments) const override
  {
    return sum_->is_finer_than_needed(totals, moments);
  }
  double cost() const override { return sum_->cost(); }
  double cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                   double budget) const override
  {
    return sum_->cost_with(settings, moments, xi, budget);
  }
  void describe(Report &report) const override { sum_->describe(report); }
  std::size_t memory_bytes() const override { return sum_->memory_bytes(); }
  Traffic traffic() const override { return sum_->traffic(); }

 private:
  /// Uncharged points count too. Collective.
  bool has_at_most(const Charges &charges, double most) const;

  const Communicator &comm_;
  const Settings &settings_;
  std::unique_ptr<FourierSum> sum_;
  bool is_direct_ = false;
};

}    // namespace se1p

#endif
