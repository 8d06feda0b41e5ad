// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PENCILS_H
#define SE1P_PENCILS_H

#include "core/mesh/gridding/brick.h"
#include "core/mesh/layout/fft_decomposition.h"
#include "core/mesh/transform/footprint.h"
#include "core/mesh/transform/line_kernels.h"
#include "core/parallel/exchange.h"
#include "core/parallel/shared_memory.h"

namespace se1p {

/// A brick that is mostly padding, or that wraps around, is folded into other room to be
/// sent. This is that room, or zero if the brick is used as it is.
std::size_t folded_values(const Brick &brick, const std::array<int, 3> &points, int ranks);

/// From the bricks of all ranks to the columns of the slots. It refers to `bricks`.
Routes routes_to_columns(const FftDecomposition &decomposition, const std::vector<Brick> &bricks);

/// This rank's brick, and its share of the grid's columns along z as the sum of all ranks' bricks.
///
/// The columns of a slot are consecutive, so what it needs of a brick is one stretch of its memory.
template <class Real> class Pencils {
 public:
  using Complex = std::complex<Real>;

  /// Collective. If there is `shared` memory, each rank's brick is in its block of that, and
  /// nothing is sent.
  Pencils(const Communicator &comm, const FftDecomposition &decomposition, const Brick &brick,
          int threads, const SharedMemory *shared = nullptr);

  const Brick &brick() const { return brick_; }
  Real *brick_values() { return brick_values_; }

  void collect();
  void distribute();

  /// Adds some columns of this rank, wrapped to the period, to `lines`. Each two of them are the
  /// real and the imaginary part of one line, and the lines are `pitch` apart.
  void read(const Range &columns, Complex *lines, std::size_t pitch) const;
  /// The reverse: copies them to all the bricks that overlap the columns.
  void write(const Range &columns, Complex *lines, std::size_t pitch) const;

  void tally(Traffic &traffic) const;

 private:
  /// What this rank holds of one brick.
  struct Piece {
    Footprint footprint;
    /// Of a whole brick, its columns at one x. It is zero for some columns in the grid's order.
    std::size_t row_length;
    std::size_t first_column, pitch;
    int first_z, height;    ///< the first is within the period
    Real *values;
  };

  void add_whole_brick(const Brick &brick, Real *values);
  void plan_exchange(const Communicator &comm, const FftDecomposition &decomposition,
                     const std::vector<Brick> &bricks, const Range &columns);
  template <class One, class Two>
  void for_values(const Range &columns, Complex *lines, std::size_t pitch, One one, Two two) const;
  /// Calls visit(first, copy) for the columns in which the brick overlaps itself along x or y.
  template <class Visit> void for_overlap(int axis, Visit visit);
  /// Calls visit(column, folded, length) for each column of the brick that is folded.
  template <class Visit> void for_folded(Visit visit);

  std::array<int, 3> points_;
  int threads_;
  LineKernels<Real> kernels_ = std::get<LineKernels<Real>>(line_kernels());
  Brick brick_;
  Footprint footprint_;
  const SharedMemory *shared_;
  Buffer<Real> private_values_, folded_;
  Real *brick_values_;    ///< in the shared or the private ones
  Range
      unfolded_;    ///< the footprint's columns that stay on this rank, and are used where they are
  std::optional<Exchange<Real>> exchange_;
  std::vector<Piece> pieces_;
};

}    // namespace se1p

#endif
