// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/sample_mesh.h"
#include "core/tuning/cost_model.h"

#include "core/analysis/map_interpolation.h"

#include <utility>

namespace se1p {
namespace {

constexpr double point_limit = Settings().max_points;

std::vector<Grid> grids_around(const std::vector<Bounds> &bodies, const Parameters &parameters)
{
  std::vector<Grid> grids(bodies.size());
  std::transform(bodies.begin(), bodies.end(), grids.begin(),
                 [&](const Bounds &bounds) { return fit_grid(parameters, bounds, point_limit); });
  return grids;
}

}    // namespace

SampleMesh::SampleMesh(const Communicator &comm, const Parameters &parameters,
                       const std::vector<Bounds> &bodies, const UnitCell &cell,
                       const Request &request) :
    comm_(comm),
    request_(request), planned_cell_(cell),
    meshes_(comm, parameters, grids_around(bodies, parameters), cell, request.threads),
    charge_(meshes_.plan(0).double_spectrum().columns().size() * meshes_.grids()[0].modes()),
    potential_(charge_.size())
{
}

template <class Visit> void SampleMesh::for_spectrum(Visit visit)
{
  const Spectrum<double> &spectrum = meshes_.plan(0).double_spectrum();
  const std::size_t columns = spectrum.columns().size();
  for (int mode = 0; columns > 0 && mode < meshes_.grids()[0].modes(); ++mode) {
    Complex *row = spectrum.by_columns(mode);
    for (std::size_t column = 0; column < columns; ++column)
      visit(row[column], mode * columns + column);
  }
}

bool SampleMesh::suits(const Charges &charges, const GlobalTotals &totals)
{
  if (!cell_suits(totals.cell, planned_cell_)) return false;
  if (totals.cell.periods() != 1 &&
      !grid_holds(meshes_.grids()[0], meshes_.parameters(), totals.bounds))
    return false;
  meshes_.sort(charges, totals);
  const double links = links_cost(meshes_, point_limit);
  if (accepted_cost_ == Bounds::far)
    accepted_cost_ = 1.5 * links + 0.5 * grids_cost(meshes_, point_limit);
  return links <= accepted_cost_;
}

void SampleMesh::add(const Charges &charges, const GlobalTotals &totals)
{
  if (totals.cell != pending_cell_) convolve_pending();
  pending_cell_ = totals.cell;
  meshes_.place(charges);
  meshes_.transform(charges.charge.data());
  for_spectrum([this](Complex &value, std::size_t n) { charge_[n] += std::exchange(value, 0.0); });
  if (meshes_.linked()) {
    meshes_.give_first_grid();
    for_spectrum([this](const Complex &value, std::size_t n) { potential_[n] += value; });
  }
  offset_ +=
      totals.net_charge * gauge_offset(meshes_.parameters().xi, request_.radius, totals.cell);
}

void SampleMesh::convolve_pending()
{
  if (!std::exchange(pending_cell_, std::nullopt)) return;
  for_spectrum([this](Complex &value, std::size_t n) { value = std::exchange(charge_[n], 0.0); });
  meshes_.plan(0).convolve_modes(Quantity::potential, nullptr);
  for_spectrum([this](const Complex &value, std::size_t n) { potential_[n] += value; });
}

void SampleMesh::add_to(const MapPoints &points, double weight, MapValues &values)
{
  convolve_pending();
  for_spectrum([this](Complex &value, std::size_t n) { value = potential_[n]; });
  interpolate_map(comm_, meshes_.plan(0), points, offset_, weight, request_.threads, values);
}

void SampleMesh::clear()
{
  std::fill(charge_.begin(), charge_.end(), 0.0);
  std::fill(potential_.begin(), potential_.end(), 0.0);
  pending_cell_.reset();
  offset_ = 0.0;
}

}    // namespace se1p
