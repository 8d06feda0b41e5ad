// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REFINEMENT_H
#define SE1P_REFINEMENT_H

#include <algorithm>
#include <utility>

namespace se1p {

struct RefinementRule {
  int rounds;
  double least_factor, most_factor;    ///< by which one round lowers the target
  int sure_rounds = rounds;    ///< after these, it goes on only while each round halves the error
};

/// Lowers the `target` that parameters are chosen for, until the measured `error` is within the
/// `budget`. attempt(target) returns the error of the best sum so far, as this function does.
template <class Attempt>
double refine(double &target, double error, double budget, const RefinementRule &rule,
              Attempt attempt)
{
  for (int round = 0; round < rule.rounds && error > budget; ++round) {
    target *= std::clamp(0.8 * budget / error, rule.least_factor, rule.most_factor);
    const double before = std::exchange(error, attempt(target));
    if (round >= rule.sure_rounds && error > 0.5 * before) break;
  }
  return error;
}

/// The same for a sum whose reference is the next that it would be replaced by. `sum` is
/// make(target), and difference(a, b) is in units of the request.
template <class Sum, class Make, class Difference>
double refine_against_finer(Sum &sum, double target, Make make, Difference difference)
{
  constexpr double step = 0.1, accepted_share = 0.5;
  Sum finer = make(step * target);
  return refine(target, difference(sum, finer), accepted_share, {6, step, step, 1},
                [&](double lowered) {
                  sum = std::move(finer);
                  finer = make(step * lowered);
                  return difference(sum, finer);
                });
}

/// The distance between two results. Two sums at the limit of rounding may agree exactly, so it
/// allows for that error in a result of this size.
constexpr double with_rounding(double distance, double size) { return distance + 4.0e-15 * size; }

}    // namespace se1p

#endif
