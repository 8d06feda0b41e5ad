// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_PLAN_H
#define SE1P_MESH_PLAN_H

#include "core/gridding/kept_brick.h"
#include "core/transform/axial_transform.h"
#include "core/transform/mode_convolutions.h"

#include <optional>

namespace se1p {

/// The Spectral Ewald pipeline for one set of parameters on one grid. It owns all the buffers and
/// transform plans, and allocates again only when this rank's charges outgrow them.
class MeshPlan {
 public:
  /// Without a `split`, the cost model chooses one.
  MeshPlan(const Communicator &comm, const Parameters &parameters, const Grid &grid, double period,
           int threads, GridderFactory make_gridder = make_simd_gridder,
           const std::optional<Split> &split = std::nullopt);

  const Parameters &parameters() const { return parameters_; }
  const Grid &grid() const { return division_.grid(); }
  const Division &division() const { return division_; }

  /// Whether this rank could keep its brick for positions within these bounds.
  bool brick_suits(const Bounds &bounds, double period) const;
  /// Takes this rank's positions, which lie within `bounds` and which the grid must hold. A caller
  /// who knows that brick_suits holds on all ranks saves a reduction by saying so.
  void place(const std::vector<Vec3> &positions, const Bounds &bounds, double period,
             bool bricks_suit = false);
  /// As in FourierSum; with `chosen`, as its solve_for.
  void solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial,
             const char *chosen = nullptr);

  /// The part of solve between spreading and gathering.
  double convolve(Kernel kernel, bool with_virial);

  /// The stages of solve. Before and after convolve_modes, the spectrum is held by columns.
  void spread(const double *strength, bool keep = false);
  void transform();
  double convolve_modes(Kernel kernel, bool with_virial);
  void transform_back();
  void gather(Field *fields, const char *chosen = nullptr);
  const Spectrum &spectrum() const { return spectrum_; }

  /// Fills in the grid, the window and the modes.
  void describe(Report &report) const;
  Traffic traffic() const;
  std::size_t memory_bytes() const;

 private:
  const Communicator &comm_;
  Parameters parameters_;
  double period_;
  int threads_;
  Division division_;
  std::unique_ptr<Gridder> gridder_;
  std::size_t charges_ = 0;
  KeptBrick kept_;
  std::optional<Pencils> pencils_;
  Spectrum spectrum_;
  AxialTransform axial_;
  std::optional<ModeConvolutions> convolutions_;    ///< if this rank has a seat
};

}    // namespace se1p

#endif
