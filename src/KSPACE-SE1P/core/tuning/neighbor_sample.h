// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_NEIGHBOR_SAMPLE_H
#define SE1P_NEIGHBOR_SAMPLE_H

#include "core/green/error_model.h"
#include "core/search/cell_list.h"
#include "core/settings.h"
#include "core/tuning/order.h"

namespace se1p {

/// A look at the surroundings of a sample of the charges. The sample depends on the positions
/// alone: not on the ranks, nor on the order or the labels of the charges.
class NeighborSample {
 public:
  /// Collective. If the sample is to judge one splitting parameter only, give it as `xi`: it then
  /// takes a smaller sample, and looks no further than that needs.
  NeighborSample(const Communicator &comm, const Charges &charges, const GlobalTotals &totals,
                 const Settings &settings, double xi = 0.0);

  const DensityMoments &moments() const { return moments_; }

  /// The rms force error that the caller's real-space sum makes within the cutoff, by
  /// Settings::pair_error and Settings::pair_rounding. Collective.
  double pair_error(double xi) const;

  /// The rms force, in this configuration, of the pairs that the cutoff drops. `deviations`
  /// standard errors of the sample are added.
  double measured_cutoff_error(double xi, double deviations = 0.0) const;

  double expected_cutoff_error(double xi) const
  {
    return se1p::expected_cutoff_error(moments_, {split_, xi, cutoff_}, cutoff_);
  }

  /// Roughly the mean number of other charges within a radius, from half the cutoff to all of it.
  double neighbours_within(double radius) const;

 private:
  struct Sample {
    Vec3 position;
    double charge;
    double probability;    ///< of having been drawn
  };
  struct Surroundings;

  void draw_samples(const GlobalTotals &totals, double size);
  Surroundings visit_neighbours(std::size_t sample, double reach);
  double weight_of(const Sample &sample) const;

  const Communicator &comm_;
  const PairError *pair_error_;
  Split split_;
  double cutoff_;
  double count_;
  std::size_t own_;    ///< the number of this rank's charges, which come first in `charges_`
  Charges charges_;
  CellList neighbours_;
  std::vector<Sample> samples_;
  /// For each sample and each radius beyond the cutoff, the sum of q_j times the unit vector to j.
  std::vector<Vec3> tails_;
  std::vector<OrderSums> orders_;    ///< for each sample
  DensityMoments moments_;
  double pair_rounding_ = 0.0;
  double near_count_ = 0.0, cutoff_count_ = 0.0;
};

}    // namespace se1p

#endif
