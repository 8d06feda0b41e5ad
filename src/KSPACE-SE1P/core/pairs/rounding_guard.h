// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ROUNDING_GUARD_H
#define SE1P_ROUNDING_GUARD_H

#include <algorithm>
#include <cmath>

namespace se1p {

enum class Precision {
  automatic,    ///< mixed while its rounding is within the budget
  mixed,        ///< pairs in single precision, and totals in double
  full          ///< double precision
};

/// Decides when one rank may sum in single precision. The rounding error is measured against a sum
/// in double precision: at first, now and then, and whenever the forces have grown enough to pass
/// the budget, since the error grows no faster than they do.
class RoundingGuard {
 public:
  RoundingGuard() = default;
  /// `budget` is an rms force error.
  RoundingGuard(Precision precision, double budget) : precision_(precision), budget_(budget) {}

  /// Call once for each sum.
  bool try_single()
  {
    ++age_;
    return precision_ != Precision::full && (failures_ < patience || age_ >= retry_interval);
  }

  /// Whether a sum with this rms force needs no measurement.
  bool trusts(double force) const
  {
    return force <= trusted_force_ && age_ < measuring_interval && failures_ < patience;
  }

  /// Takes a measurement, and returns whether the sum in single precision is to be used.
  bool accepts(double force, double error)
  {
    age_ = 0;
    if (!(error <= budget_ || (precision_ == Precision::mixed && std::isfinite(error)))) {
      ++failures_;
      if (force <= trusted_force_) trusted_force_ = -1.0;
      return false;
    }
    note_success();
    trusted_force_ = force * (error > 0.5 * budget_ && error <= budget_ ? budget_ / error : 2.0);
    largest_error_ = std::max(largest_error_, error);
    return true;
  }

  /// A lone failure, such as that of a Monte Carlo trial with an overlap, is forgotten.
  void note_success() { failures_ = 0; }
  bool has_failed() const { return failures_ > 0; }

  /// Of the sums that were used.
  double largest_error() const { return largest_error_; }

 private:
  static constexpr int patience = 3, retry_interval = 50, measuring_interval = 1000;

  Precision precision_ = Precision::full;
  double budget_ = 0.0;
  double trusted_force_ = -1.0, largest_error_ = 0.0;
  long age_ = 0, failures_ = 0;
};

}    // namespace se1p

#endif
