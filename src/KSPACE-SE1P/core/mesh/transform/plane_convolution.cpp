// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/plane_convolution.h"

#include <algorithm>

namespace se1p {
namespace {

/// FFTW's kernels for small sizes take this many lines at once, or else fall back on slower ones.
template <class Real> constexpr int vector_lines = 32 / sizeof(std::complex<Real>);

template <class Real> int columns_at_a_time(const std::array<int, 2> &sides)
{
  constexpr double small_plane = 1024.0;
  if (static_cast<double>(sides[0]) * sides[1] <= small_plane)
    return round_up(sides[1], vector_lines<Real>);
  return sides[1] % 8 == 0 ? 8 : 4;
}

}    // namespace

template <class Real>
PlaneConvolution<Real>::PlaneConvolution(std::array<int, 2> points, std::array<int, 2> sides,
                                         Workspace &workspace) :
    points_(points),
    sides_(sides), rows_(std::min(round_up(points[0], vector_lines<Real>), sides[0])),
    block_(columns_at_a_time<Real>(sides)),
    pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[1]))),
    column_pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[0]))),
    rows_forward_(Direction::forward, sides[1], rows_, fitted(workspace).rows.data(), {1, pitch_},
                  fitted(workspace).plane.data(), {1, pitch_}),
    columns_forward_(Direction::forward, sides[0], block_, workspace.plane.data(), {pitch_, 1},
                     workspace.waves.data(), {1, column_pitch_}),
    columns_backward_(Direction::backward, sides[0], block_, workspace.waves.data(),
                      {1, column_pitch_}, workspace.columns.data(), {1, column_pitch_}),
    rows_backward_(Direction::backward, sides[1], rows_, workspace.columns.data(),
                   {column_pitch_, 1}, workspace.plane.data(), {1, pitch_})
{
}

template <class Real> auto PlaneConvolution<Real>::fitted(Workspace &workspace) const -> Workspace &
{
  enlarge(workspace.rows, rows_ * pitch_);
  enlarge(workspace.plane, sides_[0] * pitch_);
  enlarge(workspace.waves, block_ * column_pitch_);
  enlarge(workspace.columns, round_up(sides_[1], block_) * column_pitch_);
  workspace.padded_for = nullptr;
  return workspace;
}

template <class Real> void PlaneConvolution<Real>::pad(Workspace &workspace) const
{
  for (int x = 0; x < rows_; ++x)
    std::fill(input(workspace, x) + (x < points_[0] ? points_[1] : 0),
              input(workspace, x) + sides_[1], Complex{});
  // All of it, since a last block that is not full takes in columns beyond the side.
  std::fill_n(workspace.plane.data(), sides_[0] * pitch_, Complex{});
  workspace.padded_for = this;
}

template <class Real>
void PlaneConvolution<Real>::apply(Workspace &workspace, LineFilter<Real> &filter) const
{
  if (workspace.padded_for != this) pad(workspace);
  Complex *plane = workspace.plane.data(), *waves = workspace.waves.data();
  rows_forward_(workspace.rows.data(), plane);

  for (int first = 0; first < sides_[1]; first += block_) {
    columns_forward_(plane + first, waves);
    for (int j = first; j < std::min(first + block_, sides_[1]); ++j)
      filter.apply(waves + (j - first) * column_pitch_, sides_[0], signed_wavenumber(j, sides_[1]));
    columns_backward_(waves, &workspace.columns[first * column_pitch_]);
  }
  rows_backward_(workspace.columns.data(), plane);
}

template class PlaneConvolution<float>;
template class PlaneConvolution<double>;

}    // namespace se1p
