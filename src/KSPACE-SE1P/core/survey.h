// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SURVEY_H
#define SE1P_SURVEY_H

#include "census.h"
#include "settings.h"

#include <vector>

namespace se1p {

/// How crowded the charges are where they are. All are means over the charges i.
struct Crowding {
  double near = 0.0;            ///< q_i^2 times the density of q^2 well inside the cutoff
  double shell = 0.0;           ///< q_i^2 times the density of q^2 around the cutoff
  double fourth_power = 0.0;    ///< q_i^4
  double lone_pair = 0.0;       ///< the weight that one pair of the largest charges has in the mean
};

/// A look at the surroundings of a sample of the charges, which is the same on any number of ranks.
/// It costs a pass over the local charges for each sampled one.
class Survey {
 public:
  /// Collective.
  Survey(const Communicator &comm, const Charges &charges, const Census &census,
         const Settings &settings);

  const Crowding &crowding() const { return crowding_; }

  /// The rms force error that Settings::pair_precision causes.
  double pair_error() const { return pair_error_; }

  /// The rms force, in this configuration, of the pairs that the cutoff drops. `deviations`
  /// standard errors of the sample are added.
  double measured_cutoff_error(double xi, double deviations = 0.0) const;

  /// The same for uncorrelated charges of this crowding, with one pair just beyond the cutoff.
  double expected_cutoff_error(double xi) const;

 private:
  struct Sample {
    Vec3 position;
    double charge;
    double probability;    ///< of having been drawn
  };
  struct Neighbours;

  void draw_samples(const Communicator &comm, const Charges &charges, const Census &census);
  Neighbours visit_neighbours(std::size_t sample, const Charges &charges, double period,
                              const PairPrecision &precision);

  double cutoff_;
  double count_;
  std::vector<Sample> samples_;
  /// For each sample and each radius beyond the cutoff, the sum of q_j times the unit vector to j.
  std::vector<Vec3> tails_;
  Crowding crowding_;
  double pair_error_ = 0.0;
};

}    // namespace se1p

#endif
