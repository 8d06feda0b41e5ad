// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/potential_matrix.h"

#include "core/green/kernel.h"
#include "core/green/mode_table.h"
#include "core/math/polynomial_fit.h"
#include "core/math/special_functions.h"
#include "core/parallel/threads.h"
#include "core/search/bounds.h"

namespace se1p {
namespace {

/// Kernel::potential between two points, to about 1e-10 xi, in a time that does not depend on the
/// period.
///
/// It is one polynomial in (xi rho)^2 and (xi z)^2 on each pair of panels. The function is smooth
/// on the scale of 1 / xi or of the distance, whichever is more, so the panels grow with the
/// distance.
class PotentialTable {
 public:
  /// For distances across the period of up to `widest`.
  PotentialTable(double xi, double period, double widest);

  /// `z` is at most half a period.
  double at(double rho2, double z) const
  {
    const PanelPlace across = place_of(xi2_ * rho2), along = place_of(xi2_ * z * z);
    const Patch &patch = patches_[across.panel * axial_panels_ + along.panel];
    Polynomial in_z = patch.back();
    for (int power = degree - 1; power >= 0; --power)
      for (int n = 0; n <= degree; ++n) in_z[n] = in_z[n] * across.variable + patch[power][n];
    double value = in_z.back();
    for (int power = degree - 1; power >= 0; --power) value = value * along.variable + in_z[power];
    return value;
  }

 private:
  static constexpr int degree = 7;

  using Polynomial = std::array<double, degree + 1>;
  using Patch = std::array<Polynomial, degree + 1>;

  /// The polynomials on one panel of several functions, whose values terms_at(b) returns.
  template <class Terms> static std::vector<Polynomial> fit(std::size_t panel, Terms terms_at);

  double xi2_;
  std::size_t axial_panels_;
  Buffer<Patch> patches_;
};

template <class Terms>
std::vector<PotentialTable::Polynomial> PotentialTable::fit(std::size_t panel, Terms terms_at)
{
  constexpr std::size_t octave = 1U << panel_bits;
  const double width = std::ldexp(1.0 / octave, static_cast<int>(panel / octave));
  const double middle = width * (static_cast<double>(octave + panel % octave) + 0.5) - 1.0;
  std::vector<std::vector<double>> at_nodes;
  for (const long double node : fitting_nodes(degree))
    at_nodes.push_back(terms_at(std::max(middle + 0.5 * width * static_cast<double>(node), 0.0)));

  std::vector<Polynomial> polynomials(at_nodes[0].size());
  std::vector<long double> values(at_nodes.size());
  for (std::size_t term = 0; term < polynomials.size(); ++term) {
    for (std::size_t node = 0; node < values.size(); ++node) values[node] = at_nodes[node][term];
    std::copy_n(fit_polynomial(values).begin(), degree + 1, polynomials[term].begin());
  }
  return polynomials;
}

// Each mode is a function of rho times one of z, and so is its fit.
PotentialTable::PotentialTable(double xi, double period, double widest) :
    xi2_(xi * xi), axial_panels_(place_of(square(0.501 * xi * period)).panel + 1)
{
  constexpr double decay = 28.0;
  std::vector<double> exponents;
  for (int mode = 1; mode <= std::sqrt(decay) * xi * period / pi; ++mode)
    exponents.push_back(square(pi * mode / (period * xi)));
  const IncompleteBessel bessel(exponents, decay);
  IncompleteBessel::Values values;
  const auto radial_terms = [&](double b) {
    bessel.evaluate(b, values);
    std::vector<double> terms{-entire_exponential_integral(b) / period};
    for (const double value : values.value) terms.push_back(2.0 * value / period);
    return terms;
  };
  const auto axial_terms = [&](double b) {
    std::vector<double> terms{1.0};
    for (const double exponent : exponents)
      terms.push_back(std::cos(2.0 * std::sqrt(exponent * b)));
    return terms;
  };

  std::vector<std::vector<Polynomial>> axial;
  for (std::size_t panel = 0; panel < axial_panels_; ++panel)
    axial.push_back(fit(panel, axial_terms));
  const std::size_t radial_panels = place_of(square(1.001 * xi * widest)).panel + 1;
  for (std::size_t panel = 0; panel < radial_panels; ++panel) {
    const std::vector<Polynomial> across = fit(panel, radial_terms);
    for (const std::vector<Polynomial> &along : axial) {
      Patch patch{};
      for (std::size_t mode = 0; mode < across.size(); ++mode)
        for (int power = 0; power <= degree; ++power)
          for (int n = 0; n <= degree; ++n) patch[power][n] += across[mode][power] * along[mode][n];
      patches_.push_back(patch);
    }
  }
}

}    // namespace

void add_potential_matrix(const Communicator &comm, std::vector<Vec3> positions, double period,
                          double xi, const Settings &settings, double *const *rows)
{
  Bounds bounds;
  for (Vec3 &x : positions) {
    x[2] = std::remainder(x[2], period);
    bounds.add({x, x});
  }
  const PotentialTable table(xi, period, std::hypot(bounds.width(0), bounds.width(1)));
  const double offset = gauge_offset(xi, settings.radius, period);
  const auto between = [&](const Vec3 &a, const Vec3 &b) {
    const double z = std::abs(a[2] - b[2]);
    return offset + table.at(square(a[0] - b[0]) + square(a[1] - b[1]), std::min(z, period - z));
  };

  // A square of the upper triangle and its mirror image fit the cache together.
  constexpr std::size_t side = 32;
  const std::size_t count = positions.size();
  const auto add_square = [&](std::size_t top, std::size_t left) {
    for (std::size_t i = top; i < std::min(top + side, count); ++i)
      for (std::size_t j = std::max(left, i); j < std::min(left + side, count); ++j) {
        const double value = between(positions[i], positions[j]);
        rows[i][j] += value;
        if (j != i) rows[j][i] += value;
      }
  };
  const int workers = comm.size() * settings.threads;
  in_parallel(settings.threads, [&](int thread) {
    int turn = comm.rank() * settings.threads + thread;
    for (std::size_t top = 0; top < count; top += side)
      for (std::size_t left = top; left < count; left += side, turn = (turn + 1) % workers)
        if (turn == 0) add_square(top, left);
  });
}

}    // namespace se1p
