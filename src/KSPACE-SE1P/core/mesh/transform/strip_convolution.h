// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_STRIP_CONVOLUTION_H
#define SE1P_STRIP_CONVOLUTION_H

#include "core/math/fft.h"
#include "core/mesh/layout/planes.h"
#include "core/mesh/transform/line_multiplier.h"

namespace se1p {

/// What PlaneConvolution does, in pieces that different workers can take: batches of rows, and
/// strips. The rows of padding are never stored, so it also suits a plane that outgrows the cache.
template <class Real> class StripConvolution {
 public:
  using Complex = std::complex<Real>;

  static constexpr std::size_t batch_rows = 4;

  /// The buffers of one thread. They serve planes of any shape that they have been fitted to.
  struct Workspace {
    Buffer<Complex> rows, lines;    ///< a batch of rows along y, and the lanes of a strip along x
    Buffer<Complex> waves;          ///< their transforms
    std::size_t memory_bytes() const { return bytes_of(rows, lines, waves); }
  };

  /// The grid's `points` on a plane of `sides`. Enlarges `workspace` as needed.
  StripConvolution(const std::array<int, 3> &points, std::array<int, 2> sides,
                   Workspace &workspace);

  /// Where row n of a batch is put before rows_to_strips, and found after strips_to_rows.
  Complex *row(Workspace &workspace, std::size_t n) const { return &workspace.rows[n * pitch_]; }

  /// Between `count` rows and their lanes in all strips, which are `strip_pitch` apart.
  void rows_to_strips(Workspace &workspace, std::size_t count, Complex *strips,
                      std::size_t strip_pitch) const;
  void strips_to_rows(const Complex *strips, std::size_t strip_pitch, std::size_t count,
                      Workspace &workspace) const;

  /// The rows of a table of Multipliers that a strip needs.
  Range wavenumbers(std::size_t strip) const;
  /// Between some `rows` of a strip, as [row][lane], and the workspace of apply().
  void take_rows(const Complex *values, const Range &rows, Workspace &workspace) const;
  void give_rows(const Workspace &workspace, const Range &rows, Complex *values) const;
  void apply(Workspace &workspace, std::size_t strip, LineFilter<Real> &filter) const;

 private:
  Workspace &fitted(Workspace &workspace) const;

  std::array<int, 2> points_, sides_;
  std::ptrdiff_t pitch_, line_pitch_;
  /// For each lane of each strip, its place in a transformed row. An unused lane has the place
  /// after the last, which holds a zero.
  std::vector<int> places_;
  Fft<Real> row_forward_, row_backward_, line_forward_, line_backward_;
};

}    // namespace se1p

#endif
