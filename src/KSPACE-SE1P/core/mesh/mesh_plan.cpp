// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/mesh_plan.h"

#include "core/mesh/gridding/spread_cache.h"
#include "core/mesh/layout/process_grid_search.h"
#include "core/mesh/transform/axial_transform.h"
#include "core/mesh/transform/mode_convolutions.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

template <class Real> class MeshStages final : public MeshPlan {
 public:
  MeshStages(const Communicator &comm, const Parameters &parameters,
             const FftDecomposition &decomposition, const UnitCell &cell, int threads,
             std::unique_ptr<BasicGridder<Real>> gridder) :
      MeshPlan(parameters, decomposition, cell),
      comm_(comm), threads_(threads), gridder_(std::move(gridder)), spectrum_(comm, decomposition_),
      axial_(spectrum_.columns().size(), grid().points[2], threads)
  {
    if (const std::optional<FftDecomposition::RankSlot> slot = decomposition_.slot_of(comm.rank()))
      convolutions_.emplace(comm, parameters, decomposition_, *slot, cell, threads);
  }

  bool brick_suits(const Bounds &bounds, const UnitCell &cell) const override
  {
    return pencils_ && (bounds.empty() || grid_holds(grid(), parameters_, bounds)) &&
        Lattice(parameters_, grid(), cell).suits(pencils_->brick(), bounds);
  }

  void place(const std::vector<Vec3> &positions, const Bounds &bounds, const UnitCell &cell,
             bool bricks_suit) override
  {
    cell_ = cell;
    const Lattice lattice(parameters_, grid(), cell_);
    if (!pencils_ || (!bricks_suit && comm_.any(!brick_suits(bounds, cell))))
      make_pencils(brick_suits(bounds, cell) && !bounds.empty() ? pencils_->brick()
                                                                : lattice.brick_around(bounds));
    if (cell.is_tilted()) {
      upright_.resize(positions.size());
      parallel_for(threads_, positions.size(), [&, shear = Shear(cell)](std::size_t i) {
        upright_[i] = shear.upright(positions[i]);
      });
    }
    gridder_->place(cell.is_tilted() ? upright_ : positions, lattice, pencils_->brick());
    charges_ = positions.size();
    kept_.forget();
  }

  void spread(const double *strength, bool keep) override
  {
    kept_.spread(*gridder_, strength, charges_, pencils_->brick_values(),
                 pencils_->brick().values(), keep);
  }

  void transform() override
  {
    Fft<Real>::renew_lost_plans();
    pencils_->collect();
    axial_.forward(*pencils_, spectrum_);
  }

  void convolve_modes(Quantity kernel, Tensor *periodic_virial) override
  {
    Fft<Real>::renew_lost_plans();
    spectrum_.to_modes();
    if (convolutions_)
      convolutions_->apply(spectrum_, kernel, cell_,
                           cell_.periods() > 0 ? periodic_virial : nullptr);
    spectrum_.to_columns();
  }

  void transform_back() override
  {
    axial_.backward(spectrum_, *pencils_);
    pencils_->distribute();
  }

  void gather(Field *fields, const char *chosen) override
  {
    gridder_->gather(pencils_->brick_values(), chosen, fields);
    if (!cell_.is_tilted()) return;
    parallel_for(threads_, charges_, [fields, shear = Shear(cell_)](std::size_t i) {
      fields[i].electric = shear.true_gradient(fields[i].electric);
    });
  }

  AnySpectrum spectrum() const override { return &spectrum_; }

  Traffic traffic(Traffic traffic) const override
  {
    traffic.grid_bytes += axial_.memory_bytes();
    if (const std::optional<FftDecomposition::RankSlot> slot = decomposition_.slot_of(comm_.rank()))
      traffic.transform_work += decomposition_.work(*slot);
    if (convolutions_) convolutions_->tally(traffic);
    if (pencils_) pencils_->tally(traffic);
    spectrum_.tally(traffic);
    return traffic;
  }

  std::size_t memory_bytes() const override
  {
    return traffic({}).grid_bytes + bytes_of(gridder_, kept_, upright_);
  }

 private:
  void make_pencils(Brick brick)
  {
    // New shared memory is slow to get, and what is never touched costs nothing.
    const std::size_t bytes = brick.values() * sizeof(Real),
                      before = bricks_ ? bricks_->bytes() : 0;
    if (decomposition_.process_grid().in_shared_memory && (!bricks_ || comm_.any(bytes > before)))
      bricks_.emplace(comm_, std::max(2 * bytes, before));
    pencils_.emplace(comm_, decomposition_, brick, threads_, bricks_ ? &*bricks_ : nullptr);
  }

  const Communicator &comm_;
  int threads_;
  std::unique_ptr<BasicGridder<Real>> gridder_;
  std::size_t charges_ = 0;
  std::vector<Vec3> upright_;    ///< the positions, in a tilted cell
  SpreadCache<Real> kept_;
  std::optional<SharedMemory> bricks_;
  std::optional<Pencils<Real>> pencils_;
  Spectrum<Real> spectrum_;
  AxialTransform<Real> axial_;
  std::optional<ModeConvolutions<Real>> convolutions_;    ///< if this rank has a slot
};

}    // namespace

ProcessGrid process_grid_on_node(const Communicator &comm, const Parameters &parameters,
                                 const Grid &grid, const UnitCell &cell)
{
  // With its bricks, this fits several times into the 64 MB that a container may share.
  constexpr double most_shared_bytes = 4.2e6;
  const bool is_small =
      grid.size() * (parameters.single_precision ? 4.0 : 8.0) <= most_shared_bytes;
  return choose_process_grid(grid, Planes(parameters, grid, cell), comm.size(),
                             is_small && comm.shares_memory())
      .process_grid;
}

std::unique_ptr<MeshPlan> make_mesh_plan(const Communicator &comm, const Parameters &parameters,
                                         const Grid &grid, const UnitCell &cell, int threads,
                                         GridderFactory make_gridder,
                                         const std::optional<ProcessGrid> &process_grid)
{
  const Planes planes(parameters, grid, cell);
  const FftDecomposition decomposition(
      grid, planes, comm.size(),
      process_grid ? *process_grid : choose_process_grid(grid, planes, comm.size()).process_grid);
  const Window window(parameters.window);
  if (parameters.single_precision)
    return std::make_unique<MeshStages<float>>(comm, parameters, decomposition, cell, threads,
                                               make_single_gridder(window, threads));
  return std::make_unique<MeshStages<double>>(comm, parameters, decomposition, cell, threads,
                                              make_gridder(window, threads));
}

void MeshPlan::solve(const double *strength, Quantity kernel, Field *fields,
                     Tensor *periodic_virial, const char *chosen)
{
  spread(strength, chosen != nullptr);
  if (periodic_virial) *periodic_virial = {};
  convolve(kernel, periodic_virial);
  gather(fields, chosen);
}

void MeshPlan::convolve(Quantity kernel, Tensor *periodic_virial)
{
  transform();
  convolve_modes(kernel, periodic_virial);
  transform_back();
}

void MeshPlan::describe(Report &report) const
{
  report.grid = grid().points;
  report.spacing = parameters_.spacings(cell_);
  report.window = parameters_.window.kind;
  report.support = parameters_.window.support;
  report.single_precision = parameters_.single_precision;
  report.modes = grid().modes();
  report.padded_modes = report.truncated_modes = 0;
  for (const auto &[modes, plane] : decomposition_.planes().runs()) {
    const auto count = static_cast<int>(modes.size());
    if (plane.sides[0] > report.grid[0] || plane.sides[1] > report.grid[1])
      report.padded_modes += count;
    if (plane.form != KernelForm::plain) report.truncated_modes += count;
  }
  report.transforming_ranks = decomposition_.process_grid().slots();
}

}    // namespace se1p
