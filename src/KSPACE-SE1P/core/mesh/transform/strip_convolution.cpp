// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/strip_convolution.h"

#include <algorithm>

namespace se1p {

template <class Real>
StripConvolution<Real>::StripConvolution(const std::array<int, 3> &points, std::array<int, 2> sides,
                                         Workspace &workspace) :
    points_{points[0], points[1]},
    sides_(sides), pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[1] + 1))),
    line_pitch_(static_cast<std::ptrdiff_t>(row_pitch(sides[0]))),
    places_(strips_of({sides}) * strip_lanes, sides[1]),
    row_forward_(Direction::forward, sides[1], 1, fitted(workspace).rows.data(), {1, 0},
                 fitted(workspace).waves.data(), {1, 0}),
    row_backward_(Direction::backward, sides[1], 1, workspace.waves.data(), {1, 0},
                  workspace.rows.data(), {1, 0}),
    line_forward_(Direction::forward, sides[0], 1, workspace.lines.data(), {1, 0},
                  workspace.waves.data(), {1, 0}),
    line_backward_(Direction::backward, sides[0], 1, workspace.waves.data(), {1, 0},
                   workspace.lines.data(), {1, 0})
{
  for (int j = 0; 2 * j <= sides[1]; ++j) {
    int *lane = &places_[j / strip_wavenumbers * strip_lanes + j % strip_wavenumbers];
    lane[0] = j;
    if (j > 0 && 2 * j < sides[1]) lane[strip_wavenumbers] = sides[1] - j;
  }
}

template <class Real> auto StripConvolution<Real>::fitted(Workspace &workspace) const -> Workspace &
{
  enlarge(workspace.rows, batch_rows * pitch_);
  enlarge(workspace.waves, std::max<std::size_t>(batch_rows * pitch_, sides_[0]));
  enlarge(workspace.lines, strip_lanes * line_pitch_);
  return workspace;
}

template <class Real>
void StripConvolution<Real>::rows_to_strips(Workspace &workspace, std::size_t count,
                                            Complex *strips, std::size_t strip_pitch) const
{
  Complex *waves = workspace.waves.data();
  for (std::size_t n = 0; n < count; ++n) {
    std::fill(row(workspace, n) + points_[1], row(workspace, n) + sides_[1], Complex{});
    row_forward_(row(workspace, n), waves + n * pitch_);
    waves[n * pitch_ + sides_[1]] = 0.0;
  }
  for (std::size_t first = 0; first < places_.size(); first += strip_lanes, strips += strip_pitch)
    for (std::size_t n = 0; n < count; ++n)
      for (std::size_t lane = 0; lane < strip_lanes; ++lane)
        strips[n * strip_lanes + lane] = waves[n * pitch_ + places_[first + lane]];
}

template <class Real>
void StripConvolution<Real>::strips_to_rows(const Complex *strips, std::size_t strip_pitch,
                                            std::size_t count, Workspace &workspace) const
{
  Complex *waves = workspace.waves.data();
  for (std::size_t first = 0; first < places_.size(); first += strip_lanes, strips += strip_pitch)
    for (std::size_t n = 0; n < count; ++n)
      for (std::size_t lane = 0; lane < strip_lanes; ++lane)
        waves[n * pitch_ + places_[first + lane]] = strips[n * strip_lanes + lane];
  for (std::size_t n = 0; n < count; ++n) row_backward_(waves + n * pitch_, row(workspace, n));
}

template <class Real> Range StripConvolution<Real>::wavenumbers(std::size_t strip) const
{
  const std::size_t first = strip * strip_wavenumbers;
  return {first, std::min<std::size_t>(first + strip_wavenumbers, sides_[1] / 2 + 1)};
}

template <class Real>
void StripConvolution<Real>::take_rows(const Complex *values, const Range &rows,
                                       Workspace &workspace) const
{
  Complex *lines = workspace.lines.data();
  for (std::size_t x = rows.begin; x < rows.end; ++x)
    for (std::size_t lane = 0; lane < strip_lanes; ++lane)
      lines[lane * line_pitch_ + x] = *values++;
}

template <class Real>
void StripConvolution<Real>::give_rows(const Workspace &workspace, const Range &rows,
                                       Complex *values) const
{
  const Complex *lines = workspace.lines.data();
  for (std::size_t x = rows.begin; x < rows.end; ++x)
    for (std::size_t lane = 0; lane < strip_lanes; ++lane)
      *values++ = lines[lane * line_pitch_ + x];
}

template <class Real>
void StripConvolution<Real>::apply(Workspace &workspace, std::size_t strip,
                                   LineFilter<Real> &filter) const
{
  Complex *waves = workspace.waves.data();

  for (std::size_t lane = 0; lane < strip_lanes; ++lane) {
    const int place = places_[strip * strip_lanes + lane];
    if (place == sides_[1]) continue;
    Complex *line = &workspace.lines[lane * line_pitch_];

    std::fill(line + points_[0], line + sides_[0], Complex{});
    line_forward_(line, waves);
    filter.apply(waves, sides_[0], signed_wavenumber(place, sides_[1]));
    line_backward_(waves, line);
  }
}

template class StripConvolution<float>;
template class StripConvolution<double>;

}    // namespace se1p
