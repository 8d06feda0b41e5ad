// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REQUEST_H
#define SE1P_REQUEST_H

#include <tuple>
#include <utility>

namespace se1p {

/// What a caller asks of potentials and fields. The errors are the largest at any point.
struct Request {
  double potential_error = 0.0;
  double field_error = 0.0;
  double radius = 1.0;    ///< a line of charge has zero potential at this distance
  int threads = 1;

  auto tied() const { return std::tie(potential_error, field_error, radius, threads); }
  bool operator==(const Request &other) const { return tied() == other.tied(); }
};

/// A sum is compared with one that is this many times more accurate, which replaces it if they
/// differ by more than this share of the request.
constexpr double refinement_gain = 10.0, accepted_share = 0.5;

/// The distance between two results. Two sums at the limit of rounding may agree exactly, so it
/// allows for that error in a result of this size.
constexpr double with_rounding(double distance, double size) { return distance + 4.0e-15 * size; }

/// Refines `sum` until it is within the request, or rounding stops it. finer() makes the next sum,
/// and difference(a, b) is in units of the request. Returns the last difference.
template <class Sum, class Finer, class Difference>
double refine(Sum &sum, Finer finer, Difference difference)
{
  constexpr int most_rounds = 6;
  double found = 0.0;
  for (int round = 0; round < most_rounds; ++round) {
    Sum reference = finer(sum);
    const double before = found;
    found = difference(sum, reference);
    if (found <= accepted_share || (round > 1 && found > 0.5 * before)) break;
    sum = std::move(reference);
  }
  return found;
}

}    // namespace se1p

#endif
