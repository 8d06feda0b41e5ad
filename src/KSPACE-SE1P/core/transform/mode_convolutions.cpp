// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/mode_convolutions.h"

#include "core/parallel/threads.h"

#include <atomic>
#include <numeric>

namespace se1p {

ModeConvolutions::ModeConvolutions(const Parameters &parameters, const Grid &grid,
                                   const std::vector<Multipliers::Mode> &modes, double period,
                                   int threads) :
    grid_(grid),
    threads_(threads), multipliers_(parameters, grid, modes, period), workspaces_(1),
    virials_(modes.size())
{
  const std::array<int, 2> points{grid.points[0], grid.points[1]};
  for (const Multipliers::Mode &mode : modes)
    by_slot_.push_back(
        &by_sides_.try_emplace(mode.plane.sides, points, mode.plane.sides, workspaces_[0])
             .first->second);
  while (workspaces_.size() < std::min<std::size_t>(threads, modes.size()))
    workspaces_.push_back(workspaces_[0]);
}

double ModeConvolutions::apply(const Spectrum &spectrum, Kernel kernel, double period,
                               bool with_virial)
{
  // The dear modes come first, so the threads end together.
  std::atomic<std::size_t> next{0};
  in_parallel(threads_, [&](std::size_t part) {
    if (part >= workspaces_.size()) return;
    for (std::size_t slot = next++; slot < by_slot_.size(); slot = next++)
      virials_[slot] = convolve(slot, spectrum, kernel, period, with_virial, workspaces_[part]);
  });
  return std::accumulate(virials_.begin(), virials_.end(), 0.0);
}

double ModeConvolutions::convolve(std::size_t slot, const Spectrum &spectrum, Kernel kernel,
                                  double period, bool with_virial,
                                  PlaneConvolution::Workspace &workspace)
{
  const PlaneConvolution &plane = *by_slot_[slot];
  spectrum.for_stretches(
      slot, grid_.points[1],
      [&](const Complex *values, std::size_t x, std::size_t y, std::size_t count) {
        std::copy_n(values, count, plane.row(workspace, x) + y);
      });
  const double sum =
      plane.apply(workspace, multipliers_.table(slot, kernel, period),
                  with_virial ? multipliers_.table(slot, Kernel::axial_virial, period) : nullptr);
  spectrum.for_stretches(slot, grid_.points[1],
                         [&](Complex *values, std::size_t x, std::size_t y, std::size_t count) {
                           std::copy_n(plane.row(workspace, x) + y, count, values);
                         });
  // An energy is half the sum over k, and most modes stand for -k as well.
  const int mode = spectrum.modes()[slot];
  return mode == 0 || 2 * mode == grid_.points[2] ? 0.5 * sum : sum;
}

std::size_t ModeConvolutions::memory_bytes() const
{
  return multipliers_.memory_bytes() + workspaces_.size() * workspaces_[0].memory_bytes() +
      bytes_of(by_slot_, virials_);
}

}    // namespace se1p
