// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/prolate.h"

#include "core/math/numerics.h"
#include "core/math/polynomial_fit.h"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

namespace se1p {
namespace {

/// psi, as a series of the even Legendre polynomials. Its coefficients are the lowest eigenvector
/// of a tridiagonal matrix, which inverse iteration finds.
class Spheroidal {
 public:
  explicit Spheroidal(long double c) : terms_(static_cast<std::size_t>(c) + 16, 0.0L)
  {
    const long double shift = c - 1;    // just below the eigenvalue
    const std::size_t size = terms_.size();
    std::vector<long double> pivot(size), beside(size);
    for (std::size_t n = 0; n < size; ++n) {
      const long double k = 2.0L * n;
      pivot[n] = k * (k + 1) + c * c * (2 * k * (k + 1) - 1) / ((2 * k + 3) * (2 * k - 1)) - shift;
      if (n > 0) pivot[n] -= beside[n - 1] * beside[n - 1] / pivot[n - 1];
      beside[n] = c * c * (k + 2) * (k + 1) / ((2 * k + 3) * std::sqrt((2 * k + 1) * (2 * k + 5)));
    }
    terms_[0] = 1;
    for (int round = 0; round < 16; ++round) {
      for (std::size_t n = 1; n < size; ++n)
        terms_[n] -= beside[n - 1] / pivot[n - 1] * terms_[n - 1];
      for (std::size_t n = size; n-- > 0;)
        terms_[n] = (terms_[n] - (n + 1 < size ? beside[n] * terms_[n + 1] : 0)) / pivot[n];
      const long double growth = terms_[0];
      for (long double &term : terms_) term /= growth;
      eigenvalue_ = shift + 1 / growth;
    }
    for (std::size_t n = 0; n < size; ++n) terms_[n] *= std::sqrt(4.0L * n + 1);
    const long double at_zero = (*this)(0);
    for (long double &term : terms_) term /= at_zero;
  }

  /// It is one at zero, and its second derivative there is minus the eigenvalue.
  long double operator()(long double x) const
  {
    long double sum = 0, before = 0, legendre = 1;
    for (std::size_t k = 0; k < 2 * terms_.size(); ++k) {
      if (k % 2 == 0) sum += terms_[k / 2] * legendre;
      before = std::exchange(legendre, ((2 * k + 1) * x * legendre - k * before) / (k + 1));
    }
    return sum;
  }
  long double eigenvalue() const { return eigenvalue_; }

 private:
  std::vector<long double> terms_;
  long double eigenvalue_ = 0;
};

template <class Real> Real value_of(const std::vector<double> &polynomial, Real t)
{
  return std::accumulate(polynomial.rbegin(), polynomial.rend(), Real{0},
                         [t](Real sum, double term) { return sum * t + term; });
}

/// Calls visit(x, weight) for a rule of Gauss and Legendre on each of so many parts of [0, end].
template <class Visit> void for_gauss_nodes(long double end, int parts, Visit visit)
{
  using Rule = boost::math::quadrature::gauss<long double, 30>;
  const long double half = 0.5L * end / parts;
  for (int part = 0; part < parts; ++part)
    for (std::size_t n = 0; n < Rule::abscissa().size(); ++n)
      for (const int side : {-1, 1})
        visit(half * (2 * part + 1 + side * Rule::abscissa()[n]), half * Rule::weights()[n]);
}

}    // namespace

const Prolate &Prolate::near(double bandwidth)
{
  constexpr double narrowest = 3.0, steps = 16.0;
  static std::mutex mutex;
  static std::map<double, Prolate> known;
  const double c = std::round(steps * std::clamp(bandwidth, narrowest, widest)) / steps;
  const std::lock_guard lock(mutex);
  return known.try_emplace(c, c).first->second;
}

Prolate::Prolate(double bandwidth)
{
  const long double c = bandwidth;
  const Spheroidal psi(c);
  // Beyond one, psi is like J_0(c sqrt(x^2 - 1)).
  band_ = largest_passing(bandwidth, std::hypot(bandwidth, 4.0), 40,
                          [&](double k) { return psi(k / c) > 0; });
  scale_ = 2.0 / square(band_);

  // With these degrees, the error of each polynomial is far below that of the cutoff.
  deficit_ = fit_polynomial(static_cast<int>(0.62 * bandwidth) + 3, [&](long double t) {
    const long double k2 = (t + 1) / scale_;
    return k2 > 1.0e-9L ? (1 - psi(std::sqrt(k2) / c)) / k2 : psi.eigenvalue() / (2 * c * c);
  });
  for_gauss_nodes(
      band_, 1 + static_cast<int>(band_ / 10.0), [&](long double k, long double weight) {
        const long double chi = 1 - k * k * value_of(deficit_, k * k * scale_ - 1);
        waves_.push_back({k, weight * chi / boost::math::long_double_constants::half_pi});
      });
  const int degree = static_cast<int>(0.65 * bandwidth) + 5;
  energy_ = fit_polynomial(degree, [this](long double t) { return summed_energy((t + 1) / 2); });
  force_ = fit_polynomial(degree, [this](long double t) { return summed_force((t + 1) / 2); });
  survey_tail();
}

template <class Real> Real Prolate::summed_energy(Real r2) const
{
  const Real r = std::sqrt(std::max(r2, Real{0}));
  Real sum = 0;
  for (const Wave &wave : waves_) {
    const Real x = static_cast<Real>(wave.k) * r;
    sum += static_cast<Real>(wave.weight) * (x > 0 ? std::sin(x) / x : 1);
  }
  return sum;
}

template <class Real> Real Prolate::summed_force(Real r2) const
{
  const Real r = std::sqrt(std::max(r2, Real{0}));
  Real sum = 0;
  for (const Wave &wave : waves_) {
    const auto k = static_cast<Real>(wave.k);
    const Real x = k * r, x2 = x * x;
    const Real slope = x > Real{0.03} ? (std::sin(x) - x * std::cos(x)) / (x * x2)
                                      : (1 - x2 / 10 * (1 - x2 / 28 * (1 - x2 / 54))) / 3;
    sum += static_cast<Real>(wave.weight) * k * k * slope;
  }
  return sum;
}

double Prolate::energy(double r2) const
{
  return r2 <= 1.0 ? value_of(energy_, 2.0 * r2 - 1.0) : summed_energy(r2);
}

long double Prolate::force(long double r2) const
{
  constexpr long double with_rounding = 1.0L + 1.0e-12L;
  return r2 <= with_rounding ? value_of(force_, 2 * r2 - 1) : summed_force(static_cast<double>(r2));
}

void Prolate::survey_tail()
{
  for_gauss_nodes(1.0L, 1, [this](long double beyond, long double weight) {
    const auto r = static_cast<double>(1 + beyond);
    const double force = 1.0 / (r * r) - r * summed_force(r * r);
    tail_.force = std::max(tail_.force, std::abs(force));
    tail_.on_sheet += static_cast<double>(weight) * r * std::abs(force);
    tail_.squares += static_cast<double>(weight) * 4.0 * pi * square(r * force);
  });
}

}    // namespace se1p
