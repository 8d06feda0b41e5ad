// SPDX-License-Identifier: GPL-2.0-or-later

// With made-up parameters. The suite BondOrder compares the real ones with LAMMPS.

#include "core/many_body/rebo_sum.h"
#include "core/many_body/tersoff_sum.h"
#include "support/instruction_sets.h"
#include "support/systems.h"

#include <gtest/gtest.h>

#include <numeric>

namespace se1p::testing {
namespace {

Tersoff made_up_tersoff(Random &random)
{
  Tersoff potential{2, {}, 0.03};
  for (int n = 0; n < 8; ++n)
    potential.entries.push_back({n % 2 == 0 ? 1.0 : 3.0, 1.0, random.uniform(0.0, 2.0), 4.0, 2.0,
                                 -0.5, random.log_uniform(0.7, 20.0), 0.3, 2.2, 350.0,
                                 random.uniform(1.8, 2.0), 0.15, 3.5, 1400.0});
  return potential;
}

Rebo made_up_rebo(Random &random)
{
  const auto knot = [&](const auto &at) {
    typename KnotSpline<std::tuple_size_v<std::decay_t<decltype(at)>>>::Value found{
        random.uniform(0.0, 0.05)};
    // At the edges, a slope would not be that of the clamped spline.
    for (std::size_t axis = 0; axis < at.size(); ++axis)
      if (at[axis] > 0 && at[axis] < 4) found.slopes[axis] = random.uniform(-0.05, 0.05);
    return found;
  };
  const AngularSpline few{2, {-1.0, 0.0, 1.0}, {{{0.3, 0.4, 0.2}, {0.3, 0.4, 0.1, 0.3}}}},
      many{1, {-1.0, 1.0}, {{{0.2, 0.1, 0.1}}}};
  Rebo potential{{},
                 few,
                 many,
                 few,
                 {3.2, 3.7},
                 {2.0, 3.0},
                 {{{{4, 4}, knot}, {{4, 4}, knot}}},
                 {{4, 4, 9}, knot},
                 {-1.0, -0.8},
                 true,
                 true};
  for (Rebo::Pair &pair : potential.pairs)
    pair = {{1.6, 1.9},
            {1.6, 1.8},
            0.3,
            1000.0,
            4.0,
            {300.0, 20.0, 0.0},
            {3.0, 1.4, 1.0},
            random.uniform(0.7, 1.1),
            {{4, 4, 9}, knot},
            random.uniform(0.1, 0.3),
            0.01,
            2.8,
            0.0,
            0.0,
            0.0,
            {2.8, 3.2},
            {0.6, 0.9},
            {5.0, 7.0},
            7.0};
  return potential;
}

struct SummedSheet {
  double energy;
  std::vector<Vec3> forces;
};

/// A shaken sheet of hexagons, with the second element along one edge and here and there.
void expect_gradient(ManyBodySum &sum, Random &random, double shake)
{
  std::vector<Vec3> x;
  std::vector<int> elements;
  for (int row = 0; row < 8; ++row)
    for (int column = 0; column < 7; ++column) {
      x.push_back({1.21 * column, 2.1 * row + 0.7 * ((row + column) % 2), 0.0});
      for (double &coordinate : x.back()) coordinate += random.uniform(-shake, shake);
      elements.push_back(row == 0 && column % 2 == 0 ? 1 : random.below(30) / 29);
    }
  PairSites sites;
  sites.atom.resize(x.size());
  sites.kind.resize(x.size());
  sites.own = x.size() - 9;
  std::iota(sites.atom.begin(), sites.atom.end(), 0);
  sum.set_sites(sites, elements, {sites.atom.begin(), sites.atom.end()});

  std::vector<double> by_atom(x.size());
  const auto summed = [&](double *energies) {
    SummedSheet found{0.0, std::vector<Vec3>(x.size())};
    const auto parts =
        sum.add({x[0].data(), nullptr, nullptr, found.forces[0].data(), energies}).energies;
    found.energy = std::accumulate(parts.begin(), parts.end(), 0.0);
    return found;
  };
  const SummedSheet whole = summed(nullptr), shared = summed(by_atom.data());
  EXPECT_NEAR(std::accumulate(by_atom.begin(), by_atom.end(), 0.0), whole.energy, 1e-10);
  constexpr double step = 1e-6;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const int axis = random.below(3);
    EXPECT_NEAR(shared.forces[i][axis], whole.forces[i][axis], 1e-10);
    if (i % 5 > 0) continue;
    x[i][axis] += step;
    const double ahead = summed(nullptr).energy;
    x[i][axis] -= 2.0 * step;
    EXPECT_NEAR((summed(nullptr).energy - ahead) / (2.0 * step), whole.forces[i][axis], 1e-5);
    x[i][axis] += step;
  }
}

}    // namespace

TEST(ManyBodySum, TheForcesAreTheGradientOfTheEnergy)
{
  for_instruction_sets([] {
    Random random(1);
    for (const double shake : {0.03, 0.3}) {
      const int threads = shake < 0.1 ? 1 : 3;
      TersoffSum tersoff(made_up_tersoff(random), threads);
      expect_gradient(tersoff, random, shake);
      expect_gradient(*make_rebo_sum(made_up_rebo(random), threads), random, shake);
    }
  });
}

}    // namespace se1p::testing
