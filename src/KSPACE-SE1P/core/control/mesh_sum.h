// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MESH_SUM_H
#define SE1P_MESH_SUM_H

#include "core/gaps/linked_meshes.h"
#include "core/green/fourier_sum.h"
#include "core/tuning/grouping.h"

namespace se1p {

/// The Spectral Ewald sum with one set of parameters, whose grids follow the charges. It moves a
/// grid along its own lattice only, so that the energy does not jump when a molecule leaves or
/// joins a body.
///
/// All but the const members are collective.
class MeshSum final : public FourierSum {
 public:
  /// Fits a grid to each body.
  MeshSum(const Communicator &comm, const Settings &settings, const Parameters &parameters,
          const Grouping &grouping, const UnitCell &cell);

  /// Takes the positions. Returns false instead if the parameters should be chosen again. An
  /// oversized grid is kept for a while if `patient`, since Monte Carlo trials come and go.
  bool follow(const Charges &charges, const GlobalTotals &totals, bool patient);
  bool follow(const Charges &charges, const GlobalTotals &totals) override
  {
    return follow(charges, totals, true);
  }
  bool ready_for(const Bounds &local_bounds, const UnitCell &cell) const override
  {
    return meshes_ && suits(cell) && meshes_->plan(0).brick_suits(local_bounds, cell);
  }

  bool suits(const UnitCell &cell) const { return cell_suits(cell, cell_); }

  /// Takes the positions on the grids as they are, which are made again if they were released.
  void place(const Charges &charges, const GlobalTotals &totals);
  /// Frees the memory of the grids until the next place.
  void release() { meshes_.reset(); }

  const UnitCell &cell() const { return cell_; }
  const Parameters &parameters() const { return parameters_; }
  const std::vector<Grid> &grids() const { return grids_; }
  const LinkedMeshes &meshes() const { return *meshes_; }

  void solve(const double *strength, Quantity kernel, Field *fields, Tensor *periodic_virial,
             const char *chosen) override
  {
    meshes_->solve(strength, kernel, fields, periodic_virial, chosen);
  }
  Tensor open_virial(const Charges &charges, const std::vector<Field> &fields) const override
  {
    return meshes_->open_virial(charges, fields);
  }
  double cost() const override { return grid_cost_ + link_cost_; }
  void describe(Report &report) const override { meshes_->describe(report); }
  std::size_t memory_bytes() const override { return bytes_of(meshes_); }
  Traffic traffic() const override { return meshes_ ? meshes_->traffic() : Traffic{}; }

  /// The dense parts when the charges were last grouped, and what those alone would cost.
  const std::vector<ChargeBox> &dense_parts() const { return dense_parts_; }
  double compact_cost() const { return compact_cost_; }

 private:
  bool oversized() const;
  bool regroup(const Charges &charges, const GlobalTotals &totals);
  std::optional<Grid> grid_for(const Bounds &bounds) const;
  void sort(const Charges &charges, const GlobalTotals &totals);

  const Communicator &comm_;
  const Settings &settings_;
  Parameters parameters_;
  std::vector<Grid> grids_;
  std::optional<LinkedMeshes> meshes_;

  // What the parameters were chosen for.
  UnitCell cell_;
  double size_;

  std::vector<ChargeBox> dense_parts_;
  double grid_cost_ = 0.0, link_cost_ = 0.0, compact_cost_;
  double accepted_link_cost_ = Bounds::far;
  int since_grouping_ = 0, oversized_evaluations_ = 0, idle_evaluations_ = 0;
};

/// Throws if a charge is so far from the others that the simulation must have blown up. Only
/// a mesh has such a limit.
void check_span(const GlobalTotals &totals, const Settings &settings);

}    // namespace se1p

#endif
