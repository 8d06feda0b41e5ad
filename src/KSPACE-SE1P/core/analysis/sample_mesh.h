// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SAMPLE_MESH_H
#define SE1P_SAMPLE_MESH_H

#include "core/analysis/map_points.h"
#include "core/analysis/request.h"
#include "core/gaps/linked_meshes.h"

namespace se1p {

/// The smooth potential of a number of samples, summed on the first of some LinkedMeshes.
///
/// The potential is linear in the charges, so samples with the same cell are only spread, and are
/// convolved together when the sum is needed. All but the const members are collective.
class SampleMesh {
 public:
  /// The first of the `bodies` holds the map.
  SampleMesh(const Communicator &comm, const Parameters &parameters,
             const std::vector<Bounds> &bodies, const UnitCell &cell, const Request &request);

  /// Whether the grids still suit the charges and the cell. Call it before each add.
  bool suits(const Charges &charges, const GlobalTotals &totals);
  void add(const Charges &charges, const GlobalTotals &totals);

  /// Adds the sum of all samples, times `weight`, to the values.
  void add_to(const MapPoints &points, double weight, MapValues &values);
  void clear();

  std::size_t memory_bytes() const { return bytes_of(meshes_, charge_, potential_); }

 private:
  void convolve_pending();
  /// Calls visit(value, n) for the n-th of this rank's values in the first grid's spectrum.
  template <class Visit> void for_spectrum(Visit visit);

  const Communicator &comm_;
  Request request_;
  UnitCell planned_cell_;
  LinkedMeshes meshes_;
  double accepted_cost_ = Bounds::far;

  std::vector<Complex> charge_, potential_;    ///< the former is not convolved yet
  std::optional<UnitCell> pending_cell_;       ///< of `charge_`, unless that is empty
  double offset_ = 0.0;                        ///< a constant part of the potential
};

}    // namespace se1p

#endif
