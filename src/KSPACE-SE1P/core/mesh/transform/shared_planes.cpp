// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/shared_planes.h"

#include "core/parallel/threads.h"

namespace se1p {

template <class Real>
SharedPlanes<Real>::SharedPlanes(const Communicator &comm, const Parameters &parameters,
                                 const FftDecomposition &decomposition,
                                 const FftDecomposition::RankSlot &slot, const Range &modes,
                                 const UnitCell &cell, int threads) :
    threads_(threads),
    axial_points_(decomposition.grid().points[2]), rows_(decomposition.rows(slot.band).size()),
    workspaces_(1)
{
  const Grid &grid = decomposition.grid();
  const bool alone = decomposition.process_grid().bands == 1;
  const Range own = alone ? Range{0, SIZE_MAX} : decomposition.strips(slot);
  std::vector<Multipliers::Mode> tables;
  std::size_t first = 0, most = 0;
  for (const auto &[run, plane] : decomposition.planes().runs_within(modes)) {
    const StripConvolution<Real> &convolution =
        by_sides_.try_emplace(plane.sides, grid.points, plane.sides, workspaces_[0]).first->second;
    for (std::size_t mode = run.begin; mode < run.end; ++mode) {
      const std::size_t end = first + strips_of(plane), known = strips_.size();
      for (std::size_t n = std::max(first, own.begin); n < std::min(end, own.end); ++n) {
        strips_.push_back({modes_.size(), n - first, n - own.begin});
        tables.push_back({static_cast<int>(mode), plane, convolution.wavenumbers(n - first)});
      }
      if (alone) turns_.push_back({{modes_.size(), modes_.size() + 1}, {known, strips_.size()}});
      modes_.push_back({mode, &convolution, first});
      most = std::max(most, end);
      first = alone ? 0 : end;
    }
  }
  if (!alone) turns_.push_back({{0, modes_.size()}, {0, strips_.size()}});
  workspaces_.resize(threads, Workspace(workspaces_[0]));
  multipliers_.emplace(parameters, grid, tables, cell);
  virials_.resize(strips_.size());

  values_.resize(most * rows_ * strip_lanes);
  exchange_.emplace(
      comm, CommPlan(alone ? Routes{} : decomposition.routes_to_strips(slot.group), comm.rank()),
      reinterpret_cast<Real *>(values_.data()));
  if (alone) bands_.push_back({values_.data(), {0, rows_}});
  for (const CommPlan::Segment &segment : exchange_->segments())
    bands_.push_back({reinterpret_cast<Complex *>(exchange_->at(segment.place)),
                      decomposition.rows(static_cast<int>(segment.sender))});
}

template <class Real>
template <class Work>
void SharedPlanes<Real>::for_rows(const Range &modes, Work work)
{
  constexpr std::size_t batch = StripConvolution<Real>::batch_rows;
  const std::size_t batches = parts_of(rows_, batch);
  for_jobs(threads_, modes.size() * batches, [&](std::size_t job, int thread) {
    const Mode &mode = modes_[modes.begin + job / batches];
    const std::size_t first = job % batches * batch;
    work(mode, Range{first, std::min(first + batch, rows_)},
         &values_[(mode.first_strip * rows_ + first) * strip_lanes], workspaces_[thread]);
  });
}

template <class Real>
void SharedPlanes<Real>::apply(const Spectrum<Real> &spectrum, Quantity kernel,
                               const UnitCell &cell, Tensor *virial)
{
  multipliers_->set_cell(cell);
  const std::size_t strip_pitch = rows_ * strip_lanes;
  for (const Turn &turn : turns_) {
    for_rows(turn.modes, [&](const Mode &mode, Range rows, Complex *strips, Workspace &workspace) {
      spectrum.for_stretches(
          mode.index, rows, [&](Complex *values, std::size_t x, std::size_t y, std::size_t count) {
            std::copy_n(values, count, mode.convolution->row(workspace, x - rows.begin) + y);
          });
      mode.convolution->rows_to_strips(workspace, rows.size(), strips, strip_pitch);
    });
    exchange_->forward();
    for_jobs(threads_, turn.strips.size(), [&](std::size_t job, int thread) {
      convolve(turn.strips.begin + job, kernel, virial != nullptr, workspaces_[thread]);
    });
    exchange_->backward();
    for_rows(turn.modes, [&](const Mode &mode, Range rows, Complex *strips, Workspace &workspace) {
      mode.convolution->strips_to_rows(strips, strip_pitch, rows.size(), workspace);
      spectrum.for_stretches(
          mode.index, rows, [&](Complex *values, std::size_t x, std::size_t y, std::size_t count) {
            std::copy_n(mode.convolution->row(workspace, x - rows.begin) + y, count, values);
          });
    });
  }
  if (virial) add_virials(virials_, *virial);
}

template <class Real>
void SharedPlanes<Real>::convolve(std::size_t entry, Quantity kernel, bool with_virial,
                                  Workspace &workspace)
{
  const Strip &strip = strips_[entry];
  const Mode &mode = modes_[strip.mode];
  const auto rows_of = [&](const Band &band) {
    return band.values + strip.place * band.rows.size() * strip_lanes;
  };
  for (const Band &band : bands_) mode.convolution->take_rows(rows_of(band), band.rows, workspace);
  LineMultiplier<Real> multiplier(kernels_, *multipliers_, entry, kernel,
                                  with_virial ? &virials_[entry] : nullptr,
                                  energy_weight(mode.index, axial_points_));
  mode.convolution->apply(workspace, strip.number, multiplier);
  for (const Band &band : bands_) mode.convolution->give_rows(workspace, band.rows, rows_of(band));
}

template <class Real> void SharedPlanes<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes +=
      bytes_of(multipliers_, workspaces_, modes_, strips_, turns_, values_, bands_, virials_);
  exchange_->tally(traffic);
}

template class SharedPlanes<float>;
template class SharedPlanes<double>;

}    // namespace se1p
