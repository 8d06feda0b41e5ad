// SPDX-License-Identifier: GPL-2.0-or-later

#include "ewald_free.h"

#include "core/math/numerics.h"

#include <boost/math/special_functions/bessel.hpp>

#include <numeric>
#include <utility>

namespace se1p::testing {
namespace {

/// A potential for unit period, with its derivative by rho^2 and by z.
struct Axial {
  double value = 0.0, by_rho2 = 0.0, by_z = 0.0;
};

/// -2 ln rho + 4 sum of K_0(2 pi m rho) cos(2 pi m z)
Axial far_from_line(double rho, double z)
{
  using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  Axial sum{-2.0 * std::log(rho), -1.0 / square(rho), 0.0};
  for (int m = 1; two_pi * m * rho < 40.0; ++m) {
    const double k = two_pi * m;
    const double k0 = boost::math::cyl_bessel_k(0, k * rho, Quick()),
                 k1 = boost::math::cyl_bessel_k(1, k * rho, Quick());
    sum.value += 4.0 * k0 * std::cos(k * z);
    sum.by_rho2 -= 2.0 * k * k1 * std::cos(k * z) / rho;
    sum.by_z -= 4.0 * k * k0 * std::sin(k * z);
  }
  return sum;
}

constexpr int direct_images = 5;
constexpr int highest_multipole = 36;

/// The sums of n^-(l + 1) over the images that are not summed directly.
std::array<double, highest_multipole + 1> tail_moments()
{
  std::array<double, highest_multipole + 1> moments{};
  constexpr int last = 2000;
  for (int l = 2; l <= highest_multipole; l += 2) {
    // The midpoint rule's remainder, with its first correction.
    long double sum = std::pow(last + 0.5L, -l) / l - (l + 1) * std::pow(last + 0.5L, -l - 2) / 24;
    for (int n = last; n > direct_images; --n) sum += std::pow(static_cast<long double>(n), -l - 1);
    moments[l] = static_cast<double>(sum);
  }
  return moments;
}

/// The sum of 1 / |r + n| - 1 / |n|, with the far images as multipoles, and moved to the same zero.
Axial near_line(double rho2, double z)
{
  Axial sum{2.0 * euler_gamma - 2.0 * std::log(2.0), 0.0, 0.0};
  for (int n = -direct_images; n <= direct_images; ++n) {
    const double r2 = rho2 + square(z + n);
    if (n != 0) sum.value -= 1.0 / std::abs(n);
    if (r2 == 0.0) continue;
    const double per_r = 1.0 / std::sqrt(r2);
    sum.value += per_r;
    sum.by_rho2 -= 0.5 * per_r / r2;
    sum.by_z -= (z + n) * per_r / r2;
  }
  // The solid harmonics r^l P_l(z / r) and their derivatives, by Legendre's recurrence.
  static const auto moments = tail_moments();
  const double r2 = rho2 + z * z;
  double before = 1.0, harmonic = z, slope_before = 0.0, slope = 0.0;
  for (int l = 2; l <= highest_multipole; ++l) {
    const double a = (2.0 * l - 1.0) / l * z, b = (l - 1.0) / l;
    const double next = a * harmonic - b * r2 * before;
    const double next_slope = a * slope - b * (r2 * slope_before + before);
    sum.value += 2.0 * moments[l] * next;
    sum.by_rho2 += 2.0 * moments[l] * next_slope;
    sum.by_z += 2.0 * moments[l] * l * harmonic;
    before = std::exchange(harmonic, next);
    slope_before = std::exchange(slope, next_slope);
  }
  return sum;
}

/// Adds up terms that are far larger than their sum.
class Accumulator {
 public:
  void add(double charge, const Exact &term)
  {
    sums_[0] += charge * term.potential;
    for (int axis = 0; axis < 3; ++axis) sums_[1 + axis] += charge * term.electric[axis];
    for (int c = 0; c < 6; ++c) sums_[4 + c] += charge * term.virial[c];
  }

  Exact total() const
  {
    Exact exact;
    exact.potential = static_cast<double>(sums_[0]);
    for (int axis = 0; axis < 3; ++axis)
      exact.electric[axis] = static_cast<double>(sums_[1 + axis]);
    for (int c = 0; c < 6; ++c) exact.virial[c] = static_cast<double>(sums_[4 + c]);
    return exact;
  }

 private:
  std::array<long double, 10> sums_{};
};

Vec3 offset_of(const System &system, std::size_t target, std::size_t source)
{
  const Vec3 &to = system.charges.position[target], &from = system.charges.position[source];
  // The difference is wrapped before it is rounded, for the sake of close pairs across the
  // boundary.
  const long double z = static_cast<long double>(to[2]) - from[2];
  return {to[0] - from[0], to[1] - from[1],
          static_cast<double>(
              z -
              system.period *
                  static_cast<long double>(std::round(static_cast<double>(z) / system.period)))};
}

Tensor half_outer(const Vec3 &r, const Vec3 &e)
{
  return {0.5 * r[0] * e[0], 0.5 * r[1] * e[1], 0.5 * r[2] * e[2],
          0.5 * r[0] * e[1], 0.5 * r[0] * e[2], 0.5 * r[1] * e[2]};
}

}    // namespace

Exact line_of_images(const Vec3 &offset, double period, double radius)
{
  const double rho2 = (square(offset[0]) + square(offset[1])) / square(period);
  const double z = offset[2] / period - std::round(offset[2] / period);
  const Axial unit = rho2 > 2.0 ? far_from_line(std::sqrt(rho2), z) : near_line(rho2, z);

  Exact exact;
  exact.potential = (unit.value + 2.0 * std::log(radius / period)) / period;
  const double radial = -2.0 * unit.by_rho2 / (period * period * period);
  exact.electric = {radial * offset[0], radial * offset[1], -unit.by_z / square(period)};
  exact.virial = half_outer(offset, exact.electric);
  // Scaling all lengths but the radius gives the trace.
  exact.virial[2] = 0.5 * exact.potential + 1.0 / period - exact.virial[0] - exact.virial[1];
  return exact;
}

std::vector<Exact> ewald_free(const System &system, const std::vector<std::size_t> &targets,
                              double radius)
{
  std::vector<Exact> results(targets.size());
  for (std::size_t n = 0; n < targets.size(); ++n) {
    Accumulator sum;
    for (std::size_t j = 0; j < system.size(); ++j)
      if (system.charges.charge[j] != 0.0)
        sum.add(system.charges.charge[j],
                line_of_images(offset_of(system, targets[n], j), system.period, radius));
    results[n] = sum.total();
  }
  return results;
}

std::vector<Vec3> images_within(const Vec3 &offset, const UnitCell &cell, double reach)
{
  std::vector<Vec3> images;
  const auto along = [&](int axis, const Vec3 &x, const auto &visit) {
    if (!cell.is_periodic(axis)) return std::abs(x[axis]) < reach ? visit(x) : void();
    const Vec3 &edge = cell.edge(axis);
    for (long n = std::lround(std::ceil((-reach - x[axis]) / edge[axis]));
         x[axis] + static_cast<double>(n) * edge[axis] < reach; ++n) {
      const auto times = static_cast<double>(n);
      visit(Vec3{x[0] + times * edge[0], x[1] + times * edge[1], x[2] + times * edge[2]});
    }
  };
  along(0, offset, [&](const Vec3 &a) {
    along(1, a, [&](const Vec3 &b) {
      along(2, b, [&](const Vec3 &c) {
        if (square(c[0]) + square(c[1]) + square(c[2]) < square(reach)) images.push_back(c);
      });
    });
  });
  return images;
}

Exact real_space(const System &system, std::size_t target, const Splitting &splitting,
                 double cutoff)
{
  const double xi = splitting.xi();
  Accumulator sum;
  const UnitCell cell = system.cell();
  for (std::size_t j = 0; j < system.size(); ++j) {
    const Vec3 &to = system.charges.position[target], &from = system.charges.position[j];
    for (const Vec3 &offset :
         images_within({to[0] - from[0], to[1] - from[1], to[2] - from[2]}, cell, cutoff)) {
      const double r2 = square(offset[0]) + square(offset[1]) + square(offset[2]);
      if (r2 == 0.0) continue;
      Exact term;
      term.potential = std::erfc(xi * std::sqrt(r2)) / std::sqrt(r2);
      double force = (term.potential + 2.0 * xi / root_pi * std::exp(-xi * xi * r2)) / r2;
      if (splitting.prolate()) {
        term.potential = splitting.real_space(r2).energy;
        force = splitting.real_space(r2).force;
      }
      term.electric = {force * offset[0], force * offset[1], force * offset[2]};
      term.virial = half_outer(offset, term.electric);
      sum.add(system.charges.charge[j], term);
    }
  }
  return sum.total();
}

Totals ewald_free_totals(const System &system, double radius)
{
  Totals totals;
  totals.at = ewald_free(system, sample_of(system, system.size()), radius);
  for (std::size_t i = 0; i < system.size(); ++i) {
    totals.energy += 0.5 * system.charges.charge[i] * totals.at[i].potential;
    for (int c = 0; c < 6; ++c)
      totals.virial[c] += system.charges.charge[i] * totals.at[i].virial[c];
  }
  return totals;
}

std::vector<std::size_t> sample_of(const System &system, std::size_t most)
{
  std::vector<std::size_t> indices(system.size());
  std::iota(indices.begin(), indices.end(), 0);
  if (indices.size() <= most) return indices;
  Random random(2016);
  for (std::size_t n = 0; n < most; ++n)
    std::swap(indices[n], indices[n + random.below(static_cast<int>(indices.size() - n))]);
  indices.resize(most);
  return indices;
}

}    // namespace se1p::testing
