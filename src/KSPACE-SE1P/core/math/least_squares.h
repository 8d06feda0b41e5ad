// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LEAST_SQUARES_H
#define SE1P_LEAST_SQUARES_H

#include "core/math/numerics.h"

#include <algorithm>
#include <vector>

namespace se1p {

/// Least squares for a banded matrix and several right-hand sides, by Givens rotations. The normal
/// equations would lose half of the digits.
class BandedLeastSquares {
 public:
  /// The unknowns are held back by `ridge` times their size.
  BandedLeastSquares(std::size_t unknowns, std::size_t band, std::size_t sides, double ridge) :
      unknowns_(unknowns), band_(band), sides_(sides), triangle_(unknowns * band),
      right_(unknowns * sides)
  {
    for (std::size_t row = 0; row < unknowns; ++row) triangle_[row * band] = ridge;
  }

  /// An equation for the unknowns from `first` on, which must not fall from one call to the next.
  /// Both lists are used up.
  void add(std::size_t first, std::vector<double> &factors, std::vector<double> &right)
  {
    for (std::size_t n = 0; n < band_; ++n) {
      double *row = &triangle_[(first + n) * band_];
      const double length = std::sqrt(square(row[0]) + square(factors[n]));
      const double cosine = row[0] / length, sine = factors[n] / length;
      const auto rotate = [=](double &kept, double &given) {
        const double turned = cosine * kept + sine * given;
        given = cosine * given - sine * kept;
        kept = turned;
      };
      for (std::size_t m = n; m < band_; ++m) rotate(row[m - n], factors[m]);
      for (std::size_t side = 0; side < sides_; ++side)
        rotate(right_[(first + n) * sides_ + side], right[side]);
    }
  }

  /// As [unknown][side].
  std::vector<double> solution() const
  {
    std::vector<double> x = right_;
    for (std::size_t row = unknowns_; row-- > 0;)
      for (std::size_t side = 0; side < sides_; ++side) {
        double &value = x[row * sides_ + side];
        for (std::size_t n = 1; n < std::min(band_, unknowns_ - row); ++n)
          value -= triangle_[row * band_ + n] * x[(row + n) * sides_ + side];
        value /= triangle_[row * band_];
      }
    return x;
  }

 private:
  std::size_t unknowns_, band_, sides_;
  std::vector<double> triangle_, right_;
};

}    // namespace se1p

#endif
