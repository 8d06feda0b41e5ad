// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh_plan.h"

namespace se1p {
namespace {

std::vector<Plane> all_planes(const Parameters &parameters, const Grid &grid, double period)
{
  std::vector<Plane> planes(parameters.modes());
  for (int mode = 0; mode < parameters.modes(); ++mode)
    planes[mode] = plane_of_mode(mode, parameters, grid, period);
  return planes;
}

std::vector<int> owners_of(const std::vector<Plane> &planes, const Grid &grid, int ranks)
{
  std::vector<double> costs(planes.size());
  std::transform(planes.begin(), planes.end(), costs.begin(),
                 [&](const Plane &plane) { return plane_cost(plane, grid); });
  return deal_by_cost(costs, ranks);
}

std::vector<Multipliers::Mode> with_planes(const std::vector<int> &modes,
                                           const std::vector<Plane> &planes)
{
  std::vector<Multipliers::Mode> list(modes.size());
  std::transform(modes.begin(), modes.end(), list.begin(), [&](int mode) {
    return Multipliers::Mode{mode, planes[mode]};
  });
  return list;
}

}    // namespace

MeshPlan::MeshPlan(const Communicator &comm, const Parameters &parameters, const Grid &grid,
                   double period, int threads, GridderFactory make_gridder) :
    comm_(comm),
    parameters_(parameters), grid_(grid), period_(period),
    planes_(all_planes(parameters, grid, period)),
    gridder_(make_gridder(Window(parameters.window), threads)), axial_(grid.points[2], threads),
    spectrum_(comm, grid.columns(), owners_of(planes_, grid, comm.size())),
    convolutions_(parameters, grid, with_planes(spectrum_.modes(), planes_), period, threads)
{
}

void MeshPlan::place(const std::vector<Vec3> &positions, const Bounds &bounds, double period)
{
  period_ = period;
  const Lattice lattice(parameters_, grid_, period_);
  if (!pencils_ || comm_.any(!lattice.suits(pencils_->brick(), bounds)))
    pencils_.emplace(comm_, grid_, lattice.brick_around(bounds));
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
  pencils_->collect();
  axial_.forward(*pencils_, spectrum_);
}

double MeshPlan::convolve_modes(Kernel kernel, bool with_virial)
{
  spectrum_.to_modes();
  const double virial = convolutions_.apply(spectrum_, kernel, period_, with_virial);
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
  report.grid = grid_.points;
  report.spacing = parameters_.spacings(period_);
  report.support = parameters_.window.support;
  report.modes = parameters_.modes();
  report.padded_modes = report.truncated_modes = 0;
  for (const Plane &plane : planes_) {
    if (plane.sides[0] > grid_.points[0] || plane.sides[1] > grid_.points[1]) ++report.padded_modes;
    if (plane.form != KernelForm::plain) ++report.truncated_modes;
  }
}

std::size_t MeshPlan::memory_bytes() const
{
  return traffic().grid_bytes + gridder_->memory_bytes() + kept_.memory_bytes();
}

Traffic MeshPlan::traffic() const
{
  Traffic traffic;
  traffic.grid_bytes = bytes_of(planes_) + axial_.memory_bytes() + convolutions_.memory_bytes();
  if (pencils_) pencils_->tally(traffic);
  spectrum_.tally(traffic);
  return traffic;
}

}    // namespace se1p
