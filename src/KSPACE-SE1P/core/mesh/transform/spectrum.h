// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPECTRUM_H
#define SE1P_SPECTRUM_H

#include "core/mesh/layout/fft_decomposition.h"
#include "core/parallel/exchange.h"
#include "core/parallel/shared_memory.h"

#include <algorithm>
#include <variant>

namespace se1p {

/// The grid after the transform along z, in two distributions: all modes of this rank's columns,
/// and its modes on all the columns of its band. On a rank without a slot it is empty.
template <class Real> class Spectrum {
 public:
  using Complex = std::complex<Real>;

  /// Collective, as are to_modes and to_columns.
  Spectrum(const Communicator &comm, const FftDecomposition &decomposition);

  const Range &columns() const { return columns_; }

  /// One mode of this rank's columns, with room for one more column if their number is odd.
  Complex *by_columns(int mode) const { return values_ + mode * pitch_; }
  std::size_t pitch() const { return pitch_; }

  void to_modes() { shared_ ? shared_->synchronize() : exchange_->forward(); }
  void to_columns() { shared_ ? shared_->synchronize() : exchange_->backward(); }

  /// Calls visit(values, x, y, count) for stretches that together cover some rows of a mode of this
  /// rank. Each lies within one row, and starts at (x, y). The rows count from the band's first.
  template <class Visit> void for_stretches(std::size_t mode, const Range &rows, Visit visit) const
  {
    std::size_t x = rows.begin, y = 0, column = x * row_length_;
    auto run = std::partition_point(runs_.begin(), runs_.end(),
                                    [&](const ColumnRun &s) { return s.columns.end <= column; });
    while (x < rows.end) {
      const std::size_t count = std::min(run->columns.end - column, row_length_ - y);
      visit(run->values + (mode - first_mode_) * run->pitch + column - run->columns.begin, x, y,
            count);
      column += count;
      y += count;
      if (column == run->columns.end) ++run;
      if (y == row_length_) {
        y = 0;
        ++x;
      }
    }
  }

  void tally(Traffic &traffic) const;

 private:
  /// This rank's modes on the columns of one slot.
  struct ColumnRun {
    Complex *values;
    Range columns;    ///< from the band's first
    std::size_t pitch;
  };

  std::size_t row_length_, first_mode_ = 0, pitch_ = 0;
  Range columns_;
  Complex *values_;    ///< in one of the next two
  std::optional<SharedMemory> shared_;
  Buffer<Complex> private_values_;
  std::optional<Exchange<Real>> exchange_;    ///< of those
  std::vector<ColumnRun> runs_;
};

using AnySpectrum = std::variant<const Spectrum<double> *, const Spectrum<float> *>;

}    // namespace se1p

#endif
