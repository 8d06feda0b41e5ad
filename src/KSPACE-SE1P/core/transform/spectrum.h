// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPECTRUM_H
#define SE1P_SPECTRUM_H

#include "core/math/numerics.h"
#include "core/parallel/decomposition.h"
#include "core/parallel/exchange.h"

#include <algorithm>

namespace se1p {

/// The grid after the transform along z, in its two distributions: all modes of this rank's
/// columns, and all columns of this rank's modes.
class Spectrum {
 public:
  /// owners[mode] is the rank that convolves the mode.
  Spectrum(const Communicator &comm, std::size_t columns, const std::vector<int> &owners);

  /// This rank's columns.
  const Range &columns() const { return columns_; }
  /// This rank's modes, in rising order. A slot is an index into them.
  const std::vector<int> &modes() const { return modes_; }

  /// One mode of this rank's columns, with room for one more column.
  Complex *by_columns(int mode) const { return rows_[mode]; }

  void to_modes() { exchange_.forward(comm_); }
  void to_columns() { exchange_.backward(comm_); }

  /// Calls visit(values, x, y, count) for stretches that together cover a mode of this rank. Each
  /// lies within one row, of `row_length` columns, and starts at (x, y).
  template <class Visit>
  void for_stretches(std::size_t slot, std::size_t row_length, Visit visit) const
  {
    std::size_t x = 0, y = 0;
    for (const Segment &segment : segments_) {
      Complex *values = segment.values + slot * segment.pitch;
      for (std::size_t left = segment.columns; left > 0;) {
        const std::size_t count = std::min(left, row_length - y);
        visit(values, x, y, count);
        values += count;
        left -= count;
        y += count;
        if (y == row_length) {
          y = 0;
          ++x;
        }
      }
    }
  }

  void tally(Traffic &traffic) const;

 private:
  /// This rank's modes on the columns of one rank.
  struct Segment {
    Complex *values;
    std::size_t columns;
    std::size_t pitch;
  };

  const Communicator &comm_;
  Range columns_;
  std::vector<int> modes_;
  Buffer<Complex> own_columns_, received_;
  std::vector<Complex *> rows_;
  std::vector<Segment> segments_;
  Exchange exchange_;
};

}    // namespace se1p

#endif
