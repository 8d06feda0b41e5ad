// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/plane_convolution.h"

#include "core/transform/even_factors.h"

#include <algorithm>

namespace se1p {
namespace {

int columns_at_a_time(const std::array<int, 2> &sides)
{
  constexpr double small_plane = 512.0;
  if (static_cast<double>(sides[0]) * sides[1] <= small_plane) return sides[1];
  return sides[1] % 8 == 0 ? 8 : 4;
}

}    // namespace

PlaneConvolution::PlaneConvolution(std::array<int, 2> points, std::array<int, 2> sides,
                                   Workspace &workspace) :
    points_(points),
    sides_(sides), block_(columns_at_a_time(sides)),
    pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[1]))),
    column_pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[0]))),
    rows_forward_(Fft::Direction::forward, sides[1], points[0], fitted(workspace).rows.data(),
                  {1, pitch_}, fitted(workspace).plane.data(), {1, pitch_}),
    columns_forward_(Fft::Direction::forward, sides[0], block_, workspace.plane.data(), {pitch_, 1},
                     workspace.columns.data(), {1, column_pitch_}),
    columns_backward_(Fft::Direction::backward, sides[0], block_, workspace.columns.data(),
                      {1, column_pitch_}, workspace.plane.data(), {pitch_, 1}),
    rows_backward_(Fft::Direction::backward, sides[1], points[0], workspace.plane.data(),
                   {1, pitch_}, workspace.rows.data(), {1, pitch_})
{
}

PlaneConvolution::Workspace &PlaneConvolution::fitted(Workspace &workspace) const
{
  enlarge(workspace.rows, points_[0] * pitch_);
  enlarge(workspace.plane, sides_[0] * pitch_);
  enlarge(workspace.columns, block_ * column_pitch_);
  return workspace;
}

double PlaneConvolution::apply(Workspace &workspace, const double *multiplier,
                               const double *probe) const
{
  Complex *plane = workspace.plane.data();
  Complex *columns = workspace.columns.data();
  for (int x = 0; x < points_[0]; ++x)
    std::fill(row(workspace, x) + points_[1], row(workspace, x) + sides_[1], Complex{});
  // A last block that is not full takes in columns beyond the side, which must hold numbers.
  const int first_unwritten = sides_[1] % block_ == 0 ? points_[0] : 0;
  std::fill(plane + first_unwritten * pitch_, plane + sides_[0] * pitch_, Complex{});
  rows_forward_(workspace.rows.data(), plane);

  double sum = 0.0;
  for (int first = 0; first < sides_[1]; first += block_) {
    columns_forward_(plane + first, columns);
    for (int j = first; j < std::min(first + block_, sides_[1]); ++j) {
      Complex *column = columns + (j - first) * column_pitch_;
      const std::size_t entry =
          static_cast<std::size_t>(std::min(j, sides_[1] - j)) * (sides_[0] / 2 + 1);
      if (probe) sum += weigh_even(column, sides_[0], probe + entry);
      multiply_even(column, sides_[0], multiplier + entry);
    }
    columns_backward_(columns, plane + first);
  }
  rows_backward_(plane, workspace.rows.data());
  return sum;
}

}    // namespace se1p
