// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_PLAN_H
#define SE1P_MESH_PLAN_H

#include "axial_transform.h"
#include "gridder.h"
#include "mode_convolutions.h"

#include <optional>

namespace se1p {

/// The Spectral Ewald pipeline for one set of parameters on one grid. It owns all the buffers and
/// transform plans, and allocates again only when this rank's charges outgrow them.
class MeshPlan {
 public:
  MeshPlan(const Communicator &comm, const Parameters &parameters, const Grid &grid, double period,
           int threads, GridderFactory make_gridder = make_simd_gridder);

  const Parameters &parameters() const { return parameters_; }
  const Grid &grid() const { return grid_; }

  /// As in FourierSum. The grid must hold the charges.
  void place(const Charges &charges, const Census &census);
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial);

  /// The part of solve between spreading and gathering.
  double convolve(Kernel kernel, bool with_virial);

  /// Fills in the grid, the window and the modes.
  void describe(Report &report) const;
  Traffic traffic() const;
  std::size_t memory_bytes() const { return traffic().grid_bytes + gridder_->memory_bytes(); }

 private:
  const Communicator &comm_;
  Parameters parameters_;
  Grid grid_;
  double period_;
  std::vector<Plane> planes_;
  std::unique_ptr<Gridder> gridder_;
  std::optional<Pencils> pencils_;
  AxialTransform axial_;
  Spectrum spectrum_;
  ModeConvolutions convolutions_;
};

}    // namespace se1p

#endif
