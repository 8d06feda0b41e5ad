// SPDX-License-Identifier: GPL-2.0-or-later

// Highway compiles this file once for each instruction set.

#include "core/screened_coulomb.h"

#include "core/math/numerics.h"
#include "core/math/polynomial_fit.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/green/screened_coulomb.cpp"
#include <hwy/foreach_target.h>
// The rest of Highway must come after that.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace se1p::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// erfc(x) = exp(-x^2) t p(s) to rounding for x in [0, largest], where t = 1 / (x + shift), p is a
/// polynomial, and s = slope t + intercept runs over [-1, 1]. At `largest`, erfc is about to
/// underflow, and exp(x^2) still fits where long double is no wider than double, as in valgrind.
struct ScaledErfc {
  static constexpr int terms = 22;
  static constexpr double shift = 3.5;
  static constexpr double largest = 26.0;
  static constexpr double slope = 2.0 / (1.0 / shift - 1.0 / (largest + shift));
  static constexpr double intercept = 1.0 - slope / shift;

  /// Of p, by rising power. They are fitted on first use.
  static const std::vector<double> &coefficients()
  {
    static const std::vector<double> fitted = fit_polynomial(terms - 1, [](long double s) {
      const long double t = (s - intercept) / slope;
      const long double x = 1 / t - shift;
      return std::exp(x * x) * std::erfc(x) / t;
    });
    return fitted;
  }
};

void screened_coulomb_for_target(double xi, std::size_t count, const double *HWY_RESTRICT r2,
                                 double *HWY_RESTRICT energy, double *HWY_RESTRICT force)
{
  const hn::CappedTag<double, screened_coulomb_padding> tag;
  const double *HWY_RESTRICT coefficients = ScaledErfc::coefficients().data();
  const auto one = hn::Set(tag, 1.0);

  // Two short loops overlap their latencies better than one long one. The first leaves t and 1 / r.
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto r = hn::Sqrt(hn::LoadU(tag, r2 + i));
    const auto x = hn::Min(hn::Mul(r, hn::Set(tag, xi)), hn::Set(tag, ScaledErfc::largest));
    const auto shifted = hn::Add(x, hn::Set(tag, ScaledErfc::shift));
    const auto both = hn::Div(one, hn::Mul(r, shifted));
    hn::StoreU(hn::Mul(both, r), tag, energy + i);
    // The force takes 1 / r to the third power, so one Newton step is spent on it.
    const auto rough = hn::Mul(both, shifted);
    const auto defect = hn::NegMulAdd(hn::Mul(rough, rough), hn::LoadU(tag, r2 + i), one);
    hn::StoreU(hn::MulAdd(hn::Mul(rough, hn::Set(tag, 0.5)), defect, rough), tag, force + i);
  }
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto t = hn::LoadU(tag, energy + i), per_r = hn::LoadU(tag, force + i);
    const auto s =
        hn::MulAdd(t, hn::Set(tag, ScaledErfc::slope), hn::Set(tag, ScaledErfc::intercept));
    const auto s2 = hn::Mul(s, s);
    auto even = hn::Set(tag, coefficients[ScaledErfc::terms - 2]),
         odd = hn::Set(tag, coefficients[ScaledErfc::terms - 1]);
    for (int power = ScaledErfc::terms - 4; power >= 0; power -= 2) {
      even = hn::MulAdd(even, s2, hn::Set(tag, coefficients[power]));
      odd = hn::MulAdd(odd, s2, hn::Set(tag, coefficients[power + 1]));
    }
    const auto gaussian = hn::Exp(tag, hn::Mul(hn::LoadU(tag, r2 + i), hn::Set(tag, -xi * xi)));
    const auto value = hn::Mul(hn::Mul(hn::MulAdd(odd, s, even), hn::Mul(t, per_r)), gaussian);
    hn::StoreU(value, tag, energy + i);
    hn::StoreU(hn::Mul(hn::MulAdd(gaussian, hn::Set(tag, 2.0 * xi / root_pi), value),
                       hn::Mul(per_r, per_r)),
               tag, force + i);
  }
}

}    // namespace se1p::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace se1p {

HWY_EXPORT(screened_coulomb_for_target);

void screened_coulomb(double xi, std::size_t count, const double *r2, double *energy, double *force)
{
  HWY_DYNAMIC_DISPATCH(screened_coulomb_for_target)(xi, count, r2, energy, force);
}

void scale_bare_coulomb(double xi, double r2, double factor, double &energy, double &force)
{
  const double x2 = xi * xi * r2;
  double bare_share = factor - 1.0;
  // Close up, 1 / r would cancel nearly all digits. The series of erf(x) / x does not.
  if (x2 < 0.01) {
    double term = -2.0 * xi / root_pi;
    energy = force = 0.0;
    for (int n = 0; n < 7; ++n) {
      energy += term / (2 * n + 1);
      force += 2.0 * xi * xi * term / (2 * n + 3);
      term *= -x2 / (n + 1);
    }
    if (factor == 0.0) return;
    bare_share = factor;
  }
  const double bare = bare_share / std::sqrt(r2);
  energy += bare;
  force += bare / r2;
}

}    // namespace se1p
#endif
