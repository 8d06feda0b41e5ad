// SPDX-License-Identifier: GPL-2.0-or-later

#include "lattice_sums.h"

#include "core/math/numerics.h"

#include <cmath>

namespace se1p::testing {
namespace {

double dot(const Vec3 &a, const Vec3 &b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/// An Ewald sum with its own splitting parameter, and both parts summed to rounding.
class LatticeSum {
 public:
  explicit LatticeSum(const UnitCell &cell) : cell_(cell)
  {
    if (cell.periods() == 0) return;
    const bool slab = cell.periods() == 2;
    measure_ = (slab ? 1.0 : cell.period(0)) * cell.period(1) * cell.period(2);
    alpha_ = root_pi / std::pow(measure_, 1.0 / cell.periods());
    const double longest = 2.0 * reach * alpha_;
    const auto most = [&](int axis) {
      return static_cast<int>(longest * std::sqrt(dot(cell.edge(axis), cell.edge(axis))) / two_pi);
    };
    for (int m = 0; m <= most(2); ++m)
      for (int j = -most(1); j <= most(1); ++j)
        for (int i = -most(0); i <= most(0); ++i) {
          Vec3 k{0.0, 0.0, two_pi * m / cell.period(2)};
          k[1] = (two_pi * j - dot(k, cell.edge(1))) / cell.period(1);
          if (!slab) k[0] = (two_pi * i - dot(k, cell.edge(0))) / cell.period(0);
          if (std::tuple(m, j, i) > std::tuple(0, 0, 0) && dot(k, k) < square(longest))
            waves_.push_back(k);
        }
  }

  Exact at(const Vec3 &offset) const
  {
    Exact sum;
    for (const Vec3 &x : images_within(offset, cell_, alpha_ > 0.0 ? reach / alpha_ : HUGE_VAL)) {
      const double r = std::sqrt(dot(x, x));
      const double potential = r > 0.0 ? std::erfc(alpha_ * r) / r : -2.0 * alpha_ / root_pi;
      sum.potential += potential;
      const double force =
          (potential + 2.0 * alpha_ / root_pi * std::exp(-square(alpha_ * r))) / (r * r);
      for (int axis = 0; r > 0.0 && axis < 3; ++axis) sum.electric[axis] += force * x[axis];
    }
    if (cell_.periods() == 2) add_parry(offset, sum);
    if (cell_.periods() == 3) add_ewald(offset, sum);
    return sum;
  }

 private:
  static constexpr double reach = 6.1;

  void add_wave(const Vec3 &k, const Vec3 &x, double amplitude, double slope, Exact &sum) const
  {
    const double cosine = std::cos(dot(k, x)), sine = std::sin(dot(k, x));
    sum.potential += amplitude * cosine / measure_;
    sum.electric[0] -= slope * cosine / measure_;
    for (int axis = 0; axis < 3; ++axis)
      sum.electric[axis] += amplitude * k[axis] * sine / measure_;
  }

  void add_parry(const Vec3 &x, Exact &sum) const
  {
    const double h = x[0];
    for (const Vec3 &k : waves_) {
      const double length = std::sqrt(dot(k, k));
      const auto side = [&](double height) {
        const double tail = std::erfc(0.5 * length / alpha_ + alpha_ * height);
        return tail > 0.0 ? two_pi * std::exp(length * height) * tail : 0.0;
      };
      const double up = side(h), down = side(-h);
      add_wave(k, x, (up + down) / length, up - down, sum);
    }
    const double slope = -two_pi * std::erf(alpha_ * h);
    add_wave({}, x, slope * h - 2.0 * root_pi / alpha_ * std::exp(-square(alpha_ * h)), slope, sum);
  }

  void add_ewald(const Vec3 &x, Exact &sum) const
  {
    for (const Vec3 &k : waves_)
      add_wave(k, x, 8.0 * pi * std::exp(-0.25 * dot(k, k) / square(alpha_)) / dot(k, k), 0.0, sum);
    add_wave({}, x, -pi / square(alpha_), 0.0, sum);
  }

  UnitCell cell_;
  double measure_ = 0.0, alpha_ = 0.0;
  std::vector<Vec3> waves_;    ///< one of each pair of opposite ones
};

}    // namespace

std::vector<Exact> exact_fields(const System &system, const std::vector<std::size_t> &targets,
                                double radius)
{
  if (!system.other_cell) return ewald_free(system, targets, radius);
  const LatticeSum lattice(system.cell());
  std::vector<Exact> fields(targets.size());
  for (std::size_t n = 0; n < targets.size(); ++n)
    for (std::size_t j = 0; j < system.size(); ++j) {
      const double q = system.charges.charge[j];
      if (q == 0.0) continue;
      const Vec3 &to = system.charges.position[targets[n]], &from = system.charges.position[j];
      const Exact term = lattice.at({to[0] - from[0], to[1] - from[1], to[2] - from[2]});
      fields[n].potential += q * term.potential;
      for (int axis = 0; axis < 3; ++axis) fields[n].electric[axis] += q * term.electric[axis];
    }
  return fields;
}

Totals exact_totals(const System &system, double radius)
{
  if (!system.other_cell) return ewald_free_totals(system, radius);
  const std::vector<std::size_t> all = sample_of(system, system.size());
  Totals totals{0.0, {}, exact_fields(system, all)};
  for (const std::size_t i : all)
    totals.energy += 0.5 * system.charges.charge[i] * totals.at[i].potential;

  constexpr double strain = 3.0e-6;
  int c = 0;
  for (const auto &[from, to] : {std::pair{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}) {
    const std::vector<Exact> more = exact_fields(strained(system, from, to, strain), all),
                             less = exact_fields(strained(system, from, to, -strain), all);
    for (const std::size_t i : all) {
      totals.at[i].virial[c] = 0.25 * (less[i].potential - more[i].potential) / strain;
      totals.virial[c] += system.charges.charge[i] * totals.at[i].virial[c];
    }
    ++c;
  }
  return totals;
}

double gaussian_potential(System system, const Vec3 &point, double sigma, double radius)
{
  system.add(point, 0.0);
  const std::size_t probe = system.size() - 1;
  return exact_fields(system, {probe}, radius)[0].potential -
      real_space(system, probe, std::sqrt(0.5) / sigma, 9.0 * sigma).potential;
}

System strained(System system, int from, int to, double strain)
{
  const UnitCell cell = system.cell();
  std::array<Vec3, 3> edges{cell.edge(0), cell.edge(1), cell.edge(2)};
  for (Vec3 &x : system.charges.position) x[to] += strain * x[from];
  for (Vec3 &x : edges) x[to] += strain * x[from];
  const auto &[a, b, c] = edges;
  system.period = c[2];
  if (cell.periods() == 2) system.other_cell = UnitCell::slab(b[1], c[2], b[2]);
  if (cell.periods() == 3) system.other_cell = UnitCell::bulk(a[0], b[1], c[2], a[1], a[2], b[2]);
  return system;
}

}    // namespace se1p::testing
