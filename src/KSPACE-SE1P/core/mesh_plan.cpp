// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh_plan.h"

#include "core/tuning/dividing.h"

namespace se1p {
namespace {

Division divide(const Communicator &comm, const Parameters &parameters, const Grid &grid,
                double period, const std::optional<Split> &split)
{
  const Planes planes(parameters, grid, period);
  return {grid, planes, comm.size(),
          split ? *split : choose_split(grid, planes, comm.size()).split};
}

}    // namespace

MeshPlan::MeshPlan(const Communicator &comm, const Parameters &parameters, const Grid &grid,
                   double period, int threads, GridderFactory make_gridder,
                   const std::optional<Split> &split) :
    comm_(comm),
    parameters_(parameters), period_(period), threads_(threads),
    division_(divide(comm, parameters, grid, period, split)),
    gridder_(make_gridder(Window(parameters.window), threads)), spectrum_(comm, division_),
    axial_(spectrum_.columns().size(), grid.points[2], threads)
{
  if (const std::optional<Division::Seat> seat = division_.seat_of(comm.rank()))
    convolutions_.emplace(comm, parameters, division_, *seat, period, threads);
}

bool MeshPlan::brick_suits(const Bounds &bounds, double period) const
{
  return pencils_ && (bounds.empty() || grid_holds(grid(), parameters_, bounds)) &&
      Lattice(parameters_, grid(), period).suits(pencils_->brick(), bounds);
}

void MeshPlan::place(const std::vector<Vec3> &positions, const Bounds &bounds, double period,
                     bool bricks_suit)
{
  period_ = period;
  const Lattice lattice(parameters_, grid(), period_);
  if (!pencils_ || (!bricks_suit && comm_.any(!brick_suits(bounds, period))))
    pencils_.emplace(comm_, division_, lattice.brick_around(bounds), threads_);
  gridder_->place(positions, lattice, pencils_->brick());
  charges_ = positions.size();
  kept_.forget();
}

void MeshPlan::solve(const double *strength, Kernel kernel, Field *fields, double *axial_virial,
                     const char *chosen)
{
  spread(strength, chosen != nullptr);
  const double virial = convolve(kernel, axial_virial != nullptr);
  gather(fields, chosen);
  if (axial_virial) *axial_virial = virial;
}

void MeshPlan::spread(const double *strength, bool keep)
{
  kept_.spread(*gridder_, strength, charges_, pencils_->brick_values(), pencils_->brick().values(),
               keep);
}

void MeshPlan::gather(Field *fields, const char *chosen)
{
  if (chosen)
    gridder_->gather_chosen(pencils_->brick_values(), chosen, fields);
  else
    gridder_->gather(pencils_->brick_values(), fields);
}

double MeshPlan::convolve(Kernel kernel, bool with_virial)
{
  transform();
  const double virial = convolve_modes(kernel, with_virial);
  transform_back();
  return virial;
}

void MeshPlan::transform()
{
  Fft::renew_lost_plans();
  pencils_->collect();
  axial_.forward(*pencils_, spectrum_);
}

double MeshPlan::convolve_modes(Kernel kernel, bool with_virial)
{
  if (!convolutions_) return 0.0;
  Fft::renew_lost_plans();
  spectrum_.to_modes();
  const double virial = convolutions_->apply(spectrum_, kernel, period_, with_virial);
  spectrum_.to_columns();
  return virial;
}

void MeshPlan::transform_back()
{
  axial_.backward(spectrum_, *pencils_);
  pencils_->distribute();
}

void MeshPlan::describe(Report &report) const
{
  report.grid = grid().points;
  report.spacing = parameters_.spacings(period_);
  report.support = parameters_.window.support;
  report.modes = parameters_.modes();
  report.padded_modes = report.truncated_modes = 0;
  for (const auto &[modes, plane] : division_.planes().runs()) {
    const auto count = static_cast<int>(modes.size());
    if (plane.sides[0] > report.grid[0] || plane.sides[1] > report.grid[1])
      report.padded_modes += count;
    if (plane.form != KernelForm::plain) report.truncated_modes += count;
  }
  report.transforming_ranks = division_.split().seats();
}

std::size_t MeshPlan::memory_bytes() const
{
  return traffic().grid_bytes + gridder_->memory_bytes() + kept_.memory_bytes();
}

Traffic MeshPlan::traffic() const
{
  Traffic traffic;
  traffic.grid_bytes = axial_.memory_bytes();
  if (const std::optional<Division::Seat> seat = division_.seat_of(comm_.rank()))
    traffic.transform_work = division_.work(*seat);
  if (convolutions_) convolutions_->tally(traffic);
  if (pencils_) pencils_->tally(traffic);
  spectrum_.tally(traffic);
  return traffic;
}

}    // namespace se1p
