// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPECTRUM_H
#define SE1P_SPECTRUM_H

#include "core/layout/division.h"
#include "core/parallel/exchange.h"

#include <algorithm>
#include <variant>

namespace se1p {

/// The grid after the transform along z, in two distributions: all modes of this rank's columns,
/// and its modes on all the columns of its band. On a rank without a seat it is empty.
template <class Real> class Spectrum {
 public:
  using Complex = std::complex<Real>;

  Spectrum(const Communicator &comm, const Division &division);

  const Range &columns() const { return columns_; }

  /// One mode of this rank's columns, with room for one more column if their number is odd.
  Complex *by_columns(int mode) const { return values_.data() + mode * pitch_; }
  std::size_t pitch() const { return pitch_; }

  void to_modes() { exchange_->forward(); }
  void to_columns() { exchange_->backward(); }

  /// Calls visit(values, x, y, count) for stretches that together cover some rows of a mode of this
  /// rank. Each lies within one row, and starts at (x, y). The rows count from the band's first.
  template <class Visit> void for_stretches(std::size_t mode, const Range &rows, Visit visit) const
  {
    std::size_t x = rows.begin, y = 0, column = x * row_length_;
    auto segment = std::partition_point(segments_.begin(), segments_.end(),
                                        [&](const Segment &s) { return s.columns.end <= column; });
    while (x < rows.end) {
      const std::size_t count = std::min(segment->columns.end - column, row_length_ - y);
      visit(segment->values + (mode - first_mode_) * segment->pitch + column -
                segment->columns.begin,
            x, y, count);
      column += count;
      y += count;
      if (column == segment->columns.end) ++segment;
      if (y == row_length_) {
        y = 0;
        ++x;
      }
    }
  }

  void tally(Traffic &traffic) const;

 private:
  /// This rank's modes on the columns of one seat.
  struct Segment {
    Complex *values;
    Range columns;    ///< from the band's first
    std::size_t pitch;
  };

  std::size_t row_length_, first_mode_ = 0, pitch_ = 0;
  Range columns_;
  mutable Buffer<Complex> values_;    ///< const keeps the layout, not the values
  std::optional<Exchange<Real>> exchange_;
  std::vector<Segment> segments_;
};

using AnySpectrum = std::variant<const Spectrum<double> *, const Spectrum<float> *>;

}    // namespace se1p

#endif
