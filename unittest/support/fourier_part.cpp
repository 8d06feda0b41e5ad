// SPDX-License-Identifier: GPL-2.0-or-later

#include "fourier_part.h"

#include "core/green/direct_sum.h"
#include "core/mesh/mesh_plan.h"

namespace se1p::testing {

Parameters parameters_of(const PaperParameters &paper, double xi, double period)
{
  const double spacing = period / paper.points;
  return {xi,
          {WindowKind::gaussian, paper.support, 0.0},
          {spacing, spacing},
          {0, 0, paper.points},
          {0.0, paper.upsampling},
          {}};
}

Grid grid_of(const PaperParameters &paper)
{
  return {{0.0, 0.0}, {paper.points + paper.support, paper.points + paper.support, paper.points}};
}

System paper_example(std::size_t count, double side, std::uint64_t seed)
{
  System system = random_box(count, {side, side, side}, seed);
  for (double &q : system.charges.charge) q /= std::sqrt(static_cast<double>(count));
  return system;
}

std::vector<Field> mesh_fields(const System &system, const Parameters &parameters, const Grid &grid,
                               GridderFactory gridder)
{
  const Communicator comm(MPI_COMM_SELF);
  const auto plan = make_mesh_plan(comm, parameters, grid, system.period, 1,
                                   gridder ? gridder : make_simd_gridder);
  std::vector<Field> fields(system.size());
  plan->place(system.charges.position, global_totals(comm, system.charges, system.period, 1).bounds,
              system.period, false);
  plan->solve(system.charges.charge.data(), Quantity::potential, fields.data(), nullptr);
  return fields;
}

FourierPart::FourierPart(System system, double xi) :
    system_(std::move(system)), xi_(xi), exact_(system_.size())
{
  const Communicator comm(MPI_COMM_SELF);
  const GlobalTotals totals = global_totals(comm, system_.charges, system_.period, 1);
  DirectSum sum(comm, 1, system_.charges, totals, {0.0, 0.0, 1.0, 0.0}, xi, 1e-30);
  sum.solve(system_.charges.charge.data(), Quantity::potential, exact_.data(), nullptr, nullptr);
}

FourierPart::Errors FourierPart::errors(const std::vector<Field> &fields) const
{
  Errors sums;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    sums.potential += square(fields[i].potential - exact_[i].potential);
    for (int axis = 0; axis < 3; ++axis)
      sums.force +=
          square(system_.charges.charge[i] * (fields[i].electric[axis] - exact_[i].electric[axis]));
  }
  const auto count = static_cast<double>(fields.size());
  return {std::sqrt(sums.potential / count), std::sqrt(sums.force / count)};
}

FourierPart::Errors FourierPart::errors(const Parameters &parameters, const Grid &grid,
                                        GridderFactory gridder) const
{
  return errors(mesh_fields(system_, parameters, grid, gridder));
}

FourierPart::Errors FourierPart::errors(const PaperParameters &paper, GridderFactory gridder) const
{
  return errors(parameters_of(paper, xi_, system_.period), grid_of(paper), gridder);
}

}    // namespace se1p::testing
