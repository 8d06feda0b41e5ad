// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_PLAN_H
#define SE1P_MESH_PLAN_H

#include "core/green/kernel.h"
#include "core/mesh/gridding/gridder.h"
#include "core/mesh/transform/spectrum.h"

#include <optional>

namespace se1p {

/// The Spectral Ewald pipeline for one set of parameters on one grid. It owns all the buffers and
/// transform plans, and allocates again only when this rank's charges outgrow them.
class MeshPlan {
 public:
  virtual ~MeshPlan() = default;

  const Parameters &parameters() const { return parameters_; }
  const Grid &grid() const { return decomposition_.grid(); }
  const UnitCell &cell() const { return cell_; }
  const FftDecomposition &decomposition() const { return decomposition_; }

  /// Whether this rank could keep its brick for positions within these bounds.
  virtual bool brick_suits(const Bounds &bounds, const UnitCell &cell) const = 0;
  /// Takes this rank's positions, whose upright `bounds` are given and which the grid must hold. A
  /// caller who knows that brick_suits holds on all ranks saves a reduction by saying so.
  virtual void place(const std::vector<Vec3> &positions, const Bounds &bounds, const UnitCell &cell,
                     bool bricks_suit) = 0;
  /// As in FourierSum.
  void solve(const double *strength, Quantity kernel, Field *fields, Tensor *periodic_virial,
             const char *chosen = nullptr);

  /// The part of solve between spreading and gathering.
  void convolve(Quantity kernel, Tensor *periodic_virial);

  /// The stages of solve. Before and after convolve_modes, the spectrum is held by columns. That
  /// stage adds to the virial.
  virtual void spread(const double *strength, bool keep) = 0;
  virtual void transform() = 0;
  virtual void convolve_modes(Quantity kernel, Tensor *periodic_virial) = 0;
  virtual void transform_back() = 0;
  virtual void gather(Field *fields, const char *chosen) = 0;
  virtual AnySpectrum spectrum() const = 0;
  /// For a plan that is known to be in double precision.
  const Spectrum<double> &double_spectrum() const
  {
    return *std::get<const Spectrum<double> *>(spectrum());
  }

  /// Fills in the grid, the window and the modes.
  void describe(Report &report) const;
  /// This plan's, added to the given one.
  virtual Traffic traffic(Traffic traffic) const = 0;
  virtual std::size_t memory_bytes() const = 0;

 protected:
  MeshPlan(const Parameters &parameters, FftDecomposition decomposition, const UnitCell &cell) :
      parameters_(parameters), decomposition_(std::move(decomposition)), cell_(cell)
  {
  }

  Parameters parameters_;
  FftDecomposition decomposition_;
  UnitCell cell_;
};

/// For a plan that will solve many times. It is in shared memory if all ranks are on one node, and
/// the grid is small. Collective.
ProcessGrid process_grid_on_node(const Communicator &comm, const Parameters &parameters,
                                 const Grid &grid, const UnitCell &cell);

/// In the precision of the parameters. Without a `process_grid`, the cost model chooses one.
std::unique_ptr<MeshPlan>
make_mesh_plan(const Communicator &comm, const Parameters &parameters, const Grid &grid,
               const UnitCell &cell, int threads, GridderFactory make_gridder = make_simd_gridder,
               const std::optional<ProcessGrid> &process_grid = std::nullopt);

}    // namespace se1p

#endif
