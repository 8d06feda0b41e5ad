// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_POTENTIAL_MAP_H
#define SE1P_POTENTIAL_MAP_H

#include "core/analysis/sample_mesh.h"

namespace se1p {

/// The mean over samples of the potential of Gaussian charges, at the points of a map. That is the
/// Fourier part of an Ewald sum, with xi = 1 / (sqrt(2) sigma).
///
/// All but the const members are collective.
class PotentialMap {
 public:
  /// `sigma` is the Gaussians' standard deviation. Throws if it needs far too fine a mesh.
  PotentialMap(MPI_Comm comm, const MapPoints &points, double sigma, const UnitCell &cell);

  /// For the samples from now on; needed before the first.
  void ask(const Request &request);

  void add(const Charges &charges, const UnitCell &cell);
  const MapValues &mean();
  /// Forgets all samples.
  void clear();

  const MapPoints &points() const { return points_; }
  std::int64_t samples() const { return samples_; }
  /// The last measured error over the request. Only rounding keeps it above 1.
  double excess() const { return excess_; }
  std::size_t memory_bytes() const;

 private:
  void plan(const Charges &charges, const GlobalTotals &totals);
  /// Moves the samples from the mesh into the mean.
  void drain();

  Communicator comm_;
  MapPoints points_;
  double xi_;
  Request request_;
  std::unique_ptr<SampleMesh> mesh_;
  double planned_squares_ = 0.0;    ///< the sum of q^2 then
  int since_plan_ = 0;
  double excess_ = 0.0;

  std::int64_t samples_ = 0, drained_ = 0;
  MapValues mean_;    ///< of the drained samples
};

}    // namespace se1p

#endif
