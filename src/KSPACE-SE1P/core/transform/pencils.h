// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PENCILS_H
#define SE1P_PENCILS_H

#include "core/gridding/brick.h"
#include "core/parallel/decomposition.h"
#include "core/parallel/exchange.h"

namespace se1p {

/// This rank's brick, and its share of the grid's columns along z as the sum of all ranks' bricks.
///
/// Columns are numbered x * points[1] + y and shared out in consecutive ranges, so what one rank
/// needs of a brick is one stretch of its memory, and is sent without packing.
class Pencils {
 public:
  /// Collective.
  Pencils(const Communicator &comm, const Grid &grid, const Brick &brick);

  const Brick &brick() const { return brick_; }
  double *brick_values() { return brick_values_.data(); }

  void collect() { exchange_.forward(comm_); }
  void distribute() { exchange_.backward(comm_); }

  /// Adds a column of this rank, wrapped to the period, to every second value of `line`.
  void read(std::size_t column, double *line) const;
  /// The reverse: copies every second value of `line` to all the bricks that overlap the column.
  void write(std::size_t column, const double *line) const;

  void tally(Traffic &traffic) const;

 private:
  /// What this rank holds of one brick.
  struct Piece {
    Brick brick;
    std::size_t first_column;
    double *values;
  };

  template <class Visit> void for_stretches(std::size_t column, Visit visit) const;

  const Communicator &comm_;
  std::array<int, 3> points_;
  Brick brick_;
  Buffer<double> brick_values_, received_;
  std::vector<Piece> pieces_;
  Exchange exchange_;
};

}    // namespace se1p

#endif
