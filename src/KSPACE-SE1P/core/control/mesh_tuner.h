// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_TUNER_H
#define SE1P_MESH_TUNER_H

#include "core/control/mesh_sum.h"

namespace se1p {

/// Makes a MeshSum for the budget that it is given, and measures the error of that sum against a
/// finer one. All but the const members are collective.
class MeshTuner {
 public:
  MeshTuner(const Communicator &comm, const Settings &settings) : comm_(comm), settings_(settings)
  {
  }

  struct Outcome {
    double error;
    bool is_new;    ///< whether the parameters have changed
  };
  /// Leaves a sum that has the positions. With `may_keep`, it starts from the present one.
  Outcome tune(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
               double xi, double budget, bool may_keep = false);

  /// Makes the sum anew with the same parameters, for a cell that has outgrown it. Returns false
  /// if that is not all that has changed.
  bool stretch(const Charges &charges, const GlobalTotals &totals);

  /// Null before tune, and if that has thrown.
  MeshSum *sum() const { return mesh_.get(); }

  /// The rms force error of these fields, which the sum gave for the charges' own strengths.
  double measure(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
                 const std::vector<Field> &fields);

  /// The cost of a solve for the present charges, if tuned anew with other settings.
  double cost_with(const Settings &settings, const DensityMoments &moments, double xi,
                   double budget) const;
  /// Report::scattering.
  double scattering() const;
  /// What the mesh adds in error to the potential of a unit charge at itself, on average. Aliases
  /// and lost waves have one sign there, so the energy is far better without it.
  double self_bias() const { return self_bias_; }

 private:
  /// The fields on a more accurate mesh; none if that would be over the limit.
  using Reference = std::optional<std::vector<Field>>;
  class Trials;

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
  const Settings &settings_;
  std::unique_ptr<MeshSum> mesh_;
  Parameters reference_parameters_;
  double reference_target_ = 0.0, self_bias_ = 0.0;

  GlobalTotals main_body_;    ///< that the parameters were chosen for

  // The bodies when the charges were first about as many as now, and what they would cost now.
  std::vector<ChargeBox> first_bodies_;
  double first_count_ = 0.0, first_cost_ = 0.0;
};

}    // namespace se1p

#endif
