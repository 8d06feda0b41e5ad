// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_SUM_H
#define SE1P_MESH_SUM_H

#include "core/control/follower.h"
#include "core/green/fourier_sum.h"

namespace se1p {

/// The Spectral Ewald sum: chooses parameters, and measures their error on the actual charges.
class MeshSum : public FourierSum {
 public:
  MeshSum(const Communicator &comm, const Settings &settings) : comm_(comm), settings_(settings) {}

  double tune(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
              double xi, double budget) override;
  bool ready_for(const Bounds &local_bounds, double period) const override
  {
    return follower_ && follower_->planned() && plan().brick_suits(local_bounds, period);
  }
  bool follow(const Charges &charges, const GlobalTotals &totals) override;
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial) override
  {
    follower_->meshes().solve(strength, kernel, fields, axial_virial);
  }
  void solve_for(const double *strength, const char *chosen, Field *fields) override
  {
    follower_->meshes().solve(strength, Kernel::potential, fields, nullptr, chosen);
  }
  Tensor transverse_virial(const Charges &charges, const std::vector<Field> &fields) const override
  {
    return follower_->meshes().transverse_virial(charges, fields);
  }
  double measure(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
                 const std::vector<Field> &fields) override;
  double sheet_error(const GlobalTotals &totals, const DensityMoments &moments) const override;
  bool is_finer_than_needed(const GlobalTotals &totals,
                            const DensityMoments &moments) const override;

  double cost() const override { return follower_->cost(); }
  double cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                   double budget) const override;
  void describe(Report &report) const override;
  std::size_t memory_bytes() const override;
  Traffic traffic() const override;

  /// The plan of the largest body, after tune.
  const MeshPlan &plan() const { return follower_->meshes().plan(0); }

 private:
  /// The fields on a more accurate mesh; none if that would be over the limit.
  using Reference = std::optional<std::vector<Field>>;
  class Trials;

  bool suits_sheets(const GlobalTotals &totals, const DensityMoments &moments) const;
  bool resembles_tuned(const DensityMoments &moments, double xi, double budget) const;
  Grouping first_grouping(const Charges &charges, const GlobalTotals &totals,
                          const DensityMoments &moments, double xi, double budget) const;
  /// Chooses the reference anew unless it is far better than `judged`, and returns whether it has.
  bool improve_reference(const Parameters &judged, double target, const DensityMoments &moments);
  Reference reference_fields(const Charges &charges, const GlobalTotals &totals,
                             const std::vector<ChargeBox> &bodies) const;
  /// The rms force error of the fields; without a reference, the model's for these parameters.
  double error_of(const std::vector<Field> &fields, const Reference &reference,
                  const Parameters &parameters, const Charges &charges, const GlobalTotals &totals,
                  const DensityMoments &moments) const;

  const Communicator &comm_;
  Settings settings_;
  std::unique_ptr<Follower> follower_;
  Parameters reference_parameters_;
  double reference_target_ = 0.0;

  // What the parameters were chosen for.
  GlobalTotals main_body_;
  double moments_ = 0.0;
  double budget_ = 0.0;
  double tuned_sheet_error_ = 0.0;

  // The bodies when the charges were first about as many as now, and what they would cost now.
  std::vector<ChargeBox> first_bodies_;
  double first_count_ = 0.0, first_cost_ = 0.0;
};

}    // namespace se1p

#endif
