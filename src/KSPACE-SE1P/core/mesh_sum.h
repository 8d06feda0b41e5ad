// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_SUM_H
#define SE1P_MESH_SUM_H

#include "mesh_plan.h"

namespace se1p {

/// The Spectral Ewald sum: chooses a plan, checks its error on the actual charges, and makes the
/// grid follow them.
class MeshSum : public FourierSum {
 public:
  MeshSum(const Communicator &comm, const Settings &settings) : comm_(comm), settings_(settings) {}

  void tune(const Charges &charges, const Census &census, const Crowding &crowding, double xi,
            double budget, Report &report) override;
  bool suits(const Census &census) override;
  void place(const Charges &charges, const Census &census) override;
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial) override
  {
    plan_->solve(strength, kernel, fields, axial_virial);
  }

  std::size_t memory_bytes() const override { return plan_ ? plan_->memory_bytes() : 0; }
  Traffic traffic() const override { return plan_ ? plan_->traffic() : Traffic{}; }

  /// The plan in use, after tune.
  const MeshPlan &plan() const { return *plan_; }

 private:
  /// The fields on a more accurate mesh; none if that would be over the limit.
  using Reference = std::optional<std::vector<Field>>;

  struct Trial {
    Parameters parameters;
    Grid grid{};
    double error = 0.0;
  };

  void make_plan(Parameters parameters, Grid grid, double period);
  bool resembles_tuned(const Census &census, const Crowding &crowding, double xi,
                       double budget) const;
  bool period_suits(double period) const;
  bool oversized(const Census &census) const;
  Reference reference_fields(const Charges &charges, const Census &census, const Crowding &crowding,
                             double xi, double budget) const;
  /// Makes the trial the plan, and returns its rms force error; without a reference, the model's.
  double measure(const Trial &trial, const Charges &charges, const Census &census,
                 const Crowding &crowding, const Reference &reference);

  const Communicator &comm_;
  Settings settings_;
  std::optional<MeshPlan> plan_;

  // What the parameters were chosen for.
  double period_ = 0.0;
  double crowding_ = 0.0;
  double budget_ = 0.0;
  std::size_t columns_ = 0;

  int oversized_evaluations_ = 0;
};

}    // namespace se1p

#endif
