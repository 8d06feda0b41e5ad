// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/mode_convolutions.h"

#include "core/parallel/threads.h"

namespace se1p {
namespace {

/// A plane of more points than this is faster in strips, even for one thread.
constexpr double cached_points = 4.0e4;
/// In nanoseconds: below this, threads would spend more on meeting than they save.
constexpr double least_shared_cost = 5.0e4;

/// Planes shrink as the mode rises, so these are the last of the slot's modes.
Range whole_modes(const FftDecomposition &decomposition, const FftDecomposition::RankSlot &slot,
                  int threads)
{
  Range modes = decomposition.modes(slot.group);
  if (decomposition.process_grid().bands > 1) return {modes.end, modes.end};
  const Planes &planes = decomposition.planes();
  for (const auto &[run, plane] : planes.runs_within(modes))
    for (; modes.begin < run.end; ++modes.begin) {
      const double cost = plane_cost(plane, decomposition.grid());
      const bool holds_up_threads = threads > 1 && cost > least_shared_cost &&
          2.0 * threads * cost > planes.jobs().cost(modes);
      if (!holds_up_threads && 1.0 * plane.sides[0] * plane.sides[1] <= cached_points) return modes;
    }
  return modes;
}

std::vector<Multipliers::Mode> with_planes(const Range &modes, const Planes &planes)
{
  std::vector<Multipliers::Mode> list;
  for (const auto &[run, plane] : planes.runs_within(modes))
    for (std::size_t mode = run.begin; mode < run.end; ++mode)
      list.push_back({static_cast<int>(mode), plane});
  return list;
}

}    // namespace

template <class Real>
ModeConvolutions<Real>::ModeConvolutions(const Communicator &comm, const Parameters &parameters,
                                         const FftDecomposition &decomposition,
                                         const FftDecomposition::RankSlot &slot,
                                         const UnitCell &cell, int threads) :
    grid_(decomposition.grid()),
    threads_(threads), whole_(whole_modes(decomposition, slot, threads)),
    multipliers_(parameters, grid_, with_planes(whole_, decomposition.planes()), cell),
    workspaces_(1), virials_(whole_.size())
{
  const Range shared{decomposition.modes(slot.group).begin, whole_.begin};
  if (shared.size() > 0)
    shared_.emplace(comm, parameters, decomposition, slot, shared, cell, threads);

  const std::array<int, 2> points{grid_.points[0], grid_.points[1]};
  for (const auto &[run, plane] : decomposition.planes().runs_within(whole_))
    by_entry_.insert(
        by_entry_.end(), run.size(),
        &by_sides_.try_emplace(plane.sides, points, plane.sides, workspaces_[0]).first->second);
  while (workspaces_.size() < std::min<std::size_t>(threads, whole_.size()))
    workspaces_.push_back(workspaces_[0]);
}

template <class Real>
void ModeConvolutions<Real>::apply(const Spectrum<Real> &spectrum, Quantity kernel,
                                   const UnitCell &cell, Tensor *virial)
{
  if (shared_) shared_->apply(spectrum, kernel, cell, virial);
  multipliers_.set_cell(cell);
  // The dear modes come first, so the threads end together.
  for_jobs(threads_, by_entry_.size(), [&](std::size_t entry, int thread) {
    convolve(entry, spectrum, kernel, virial != nullptr, workspaces_[thread]);
  });
  if (virial) add_virials(virials_, *virial);
}

template <class Real>
void ModeConvolutions<Real>::convolve(std::size_t entry, const Spectrum<Real> &spectrum,
                                      Quantity kernel, bool with_virial, Workspace &workspace)
{
  const PlaneConvolution<Real> &plane = *by_entry_[entry];
  const std::size_t mode = whole_.begin + entry;
  const Range rows{0, static_cast<std::size_t>(grid_.points[0])};
  spectrum.for_stretches(
      mode, rows, [&](const Complex *values, std::size_t x, std::size_t y, std::size_t count) {
        std::copy_n(values, count, plane.input(workspace, x) + y);
      });
  LineMultiplier<Real> multiplier(kernels_, multipliers_, entry, kernel,
                                  with_virial ? &virials_[entry] : nullptr,
                                  energy_weight(mode, grid_.points[2]));
  plane.apply(workspace, multiplier);
  spectrum.for_stretches(mode, rows,
                         [&](Complex *values, std::size_t x, std::size_t y, std::size_t count) {
                           std::copy_n(plane.output(workspace, x) + y, count, values);
                         });
}

template <class Real> void ModeConvolutions<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(multipliers_, workspaces_, by_entry_, virials_);
  if (shared_) shared_->tally(traffic);
}

template class ModeConvolutions<float>;
template class ModeConvolutions<double>;

}    // namespace se1p
