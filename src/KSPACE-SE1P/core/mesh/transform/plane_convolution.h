// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PLANE_CONVOLUTION_H
#define SE1P_PLANE_CONVOLUTION_H

#include "core/math/fft.h"
#include "core/mesh/transform/line_multiplier.h"

#include <array>

namespace se1p {

/// The cyclic convolution of one mode on a zero-padded plane. Rows that hold only padding are not
/// transformed, and the columns go through transform, multiplier and inverse a few at a time, while
/// they are in the cache. Every transform writes contiguous lines, for which FFTW has its fastest
/// kernels.
template <class Real> class PlaneConvolution {
 public:
  using Complex = std::complex<Real>;

  /// The buffers of one thread. They serve planes of any shape that they have been fitted to.
  struct Workspace {
    Buffer<Complex> rows, plane;    ///< before and after the transform along y
    Buffer<Complex> waves;          ///< a few columns, after that along x
    Buffer<Complex> columns;        ///< all columns, on the way back
    /// The plane whose padding is in `rows` and `plane`. No transform overwrites it.
    const PlaneConvolution *padded_for = nullptr;

    std::size_t memory_bytes() const { return bytes_of(rows, plane, waves, columns); }
  };

  /// `points` of the grid on a plane of `sides`. Enlarges `workspace` as needed.
  PlaneConvolution(std::array<int, 2> points, std::array<int, 2> sides, Workspace &workspace);

  /// Where the grid's row x is put before apply(), and where it is found after that.
  Complex *input(Workspace &workspace, std::size_t x) const { return &workspace.rows[x * pitch_]; }
  Complex *output(Workspace &workspace, std::size_t x) const
  {
    return &workspace.plane[x * pitch_];
  }

  void apply(Workspace &workspace, LineFilter<Real> &filter) const;

 private:
  Workspace &fitted(Workspace &workspace) const;
  void pad(Workspace &workspace) const;

  std::array<int, 2> points_, sides_;
  int rows_;     ///< that are transformed: those of the grid, and some more to fill a vector
  int block_;    ///< columns at a time
  std::ptrdiff_t pitch_, column_pitch_;
  Fft<Real> rows_forward_, columns_forward_, columns_backward_, rows_backward_;
};

}    // namespace se1p

#endif
