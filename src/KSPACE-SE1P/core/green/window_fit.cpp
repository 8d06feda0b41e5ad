// SPDX-License-Identifier: GPL-2.0-or-later

// To first order in the aliases, the error of error_model.cpp is a sum over the axes, in which the
// integrals over the other two come down to one over K^2. What is left is a sum of squares of the
// aliases U(k + 2 pi m) / U(k), where U is the window's transform and the spacing is one. Its least
// value is found by the method of Gauss and Newton.

#include "core/green/window_fit.h"

#include "core/math/least_squares.h"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace se1p {
namespace {

/// Below the first, the best window hardly changes. Above the second, no window helps.
constexpr double least_xi_spacing = 0.1, most_xi_spacing = 1.0;

/// Charges that are far apart now may yet meet, so their pairs always count.
constexpr double most_self_weight = 64.0;

using Terms = EvenSpline::Terms;

class Aliasing {
 public:
  Aliasing(const EvenSpline &spline, const Splitting &splitting, double spacing,
           double self_weight) :
      nyquist_(spline.term_transforms(pi))
  {
    const double xi = splitting.xi() * spacing, band = splitting.band() * spacing;
    const double step = std::min({pi, 9.0 * xi, band}) / nodes;
    for (int n = 0; n < nodes; ++n) {
      const double k = (n + 0.5) * step;
      // Of damping^power (k / K)^fall dK^2 / K^2, from k on.
      const auto integral = [&](int power, int fall) {
        return boost::math::quadrature::gauss<double, 20>::integrate(
            [&](double s) {
              return std::pow(splitting.damping(square(k / spacing) * std::exp(s)), power) *
                  std::exp(-0.5 * fall * s);
            },
            0.0, 2.0 * std::log(band / k));
      };
      const double e1 = integral(2, 0), e2 = integral(2, 2);
      const double self = std::sqrt(2.0 * self_weight / (xi * xi * xi)) * step * integral(1, 0);
      Wave &wave = waves_.emplace_back(Wave{spline.term_transforms(k), {}});
      for (int m = -harmonics; m <= harmonics; ++m) {
        if (m == 0) continue;
        // The factor of the hat function differs between a wave and its alias by this much.
        const double stretch = 1.0 + two_pi * m / k, hat = 1.0 / square(stretch);
        wave.aliases.push_back(
            {spline.term_transforms(k * stretch),
             hat * std::sqrt(4.0 * step * (e2 * (square(stretch) - 1.0) + 2.0 * e1)),
             hat * self * std::abs(m), std::abs(m) - 1});
      }
    }
  }

  /// Infinite for a window whose transform is not positive over the grid's whole range.
  double squared_error(const EvenSpline &spline) const
  {
    const auto passes = [&](const Wave &wave) { return spline.sum(wave.own) > 0.0; };
    if (!(spline.sum(nyquist_) > 0.0) || !std::all_of(waves_.begin(), waves_.end(), passes))
      return std::numeric_limits<double>::infinity();
    double sum = 0.0;
    for_residuals(spline, [&](const Residual &residual) { sum += square(residual.value); });
    return sum;
  }

  /// The change of the coefficients that would be best if the residuals were linear in them.
  Terms step_from(const EvenSpline &spline) const
  {
    constexpr double ridge = 1.0e-16;
    BandedLeastSquares fit(spline.terms(), spline.terms(), 1, ridge);
    std::vector<double> slopes, right;
    for_residuals(spline, [&](const Residual &residual) {
      slopes.assign(residual.slopes.begin(), residual.slopes.end());
      slopes[0] = 0.0;    // a common factor changes nothing, so one coefficient is held
      right = {-residual.value};
      fit.add(0, slopes, right);
    });
    const std::vector<double> solution = fit.solution();
    Terms step{};
    std::copy(solution.begin(), solution.end(), step.begin());
    return step;
  }

 private:
  static constexpr int nodes = 12, harmonics = 6;

  struct Alias {
    Terms transforms;
    double pair_weight, self_weight;
    int harmonic;    ///< of the self-force, to which all waves add before it is squared
  };
  struct Wave {
    Terms own;
    std::vector<Alias> aliases;
  };
  struct Residual {
    double value = 0.0;
    Terms slopes{};
  };

  template <class Visit> void for_residuals(const EvenSpline &spline, Visit visit) const
  {
    std::array<Residual, harmonics> self_forces;
    for (const Wave &wave : waves_) {
      const double per_own = 1.0 / spline.sum(wave.own);
      for (const Alias &alias : wave.aliases) {
        const double ratio = per_own * spline.sum(alias.transforms);
        const auto add = [&](double weight, Residual &residual) {
          residual.value += weight * ratio;
          for (std::size_t n = 0; n < wave.own.size(); ++n)
            residual.slopes[n] += weight * per_own * (alias.transforms[n] - ratio * wave.own[n]);
        };
        Residual pair;
        add(alias.pair_weight, pair);
        add(alias.self_weight, self_forces[alias.harmonic]);
        visit(pair);
      }
    }
    for (const Residual &residual : self_forces) visit(residual);
  }

  Terms nyquist_;
  std::vector<Wave> waves_;
};

}    // namespace

WindowShape fit_spline(const WindowShape &start, const Splitting &splitting, double spacing,
                       double self_weight)
{
  constexpr int most_steps = 8, most_halvings = 6;
  constexpr double settled = 0.98;

  EvenSpline best = EvenSpline(start.support - 2, [&](double x) {
                      return static_cast<double>(start.bell(x));
                    }).moved({}, 0.0);
  // Rounding in the sample, which differs with the number of ranks, must not show in the window.
  const double weight = std::exp2(std::round(std::log2(std::min(self_weight, most_self_weight))));
  const double xi = splitting.xi();
  const Aliasing aliasing(best, splitting,
                          std::clamp(spacing, least_xi_spacing / xi, most_xi_spacing / xi), weight);
  double least = aliasing.squared_error(best);
  for (int n = 0; n < most_steps; ++n) {
    const Terms step = aliasing.step_from(best);
    const double before = least;
    for (int halvings = 0; halvings <= most_halvings && least == before; ++halvings) {
      const EvenSpline trial = best.moved(step, std::ldexp(1.0, -halvings));
      if (const double error = aliasing.squared_error(trial); error < least) {
        best = trial;
        least = error;
      }
    }
    if (least > settled * before) break;
  }
  return {WindowKind::spline, start.support, 0.0, best};
}

}    // namespace se1p
