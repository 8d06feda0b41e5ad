// SPDX-License-Identifier: GPL-2.0-or-later

// The forces of constraints, against the conditions that define them.

#include "core/pairs/pair_sites.h"
#include "core/shake/shake_kernel.h"
#include "support/instruction_sets.h"
#include "support/matchers.h"
#include "support/systems.h"

namespace se1p::testing {
namespace {

constexpr std::array shapes_to_shake{ShakeShape::one_bond, ShakeShape::two_bonds,
                                     ShakeShape::three_bonds, ShakeShape::triangle};

/// Clusters of one shape, with random lengths, masses, velocities and forces.
struct Shaken {
  Shaken(ShakeShape shape, int count) : shape(shape), clusters(count)
  {
    Random random(count);
    for (ShakeCluster &cluster : clusters) {
      for (std::size_t i = 0; i < atoms_in(shape); ++i) {
        cluster.atoms[i] = cluster.images[i] = static_cast<int>(masses.size());
        masses.push_back(random.uniform(1.0, 16.0));
        for (std::size_t axis = 0; axis < 3; ++axis) {
          x.push_back(random.uniform(-0.2, 0.2) + (i == axis + 1 ? 1.2 : 0.0));
          v.push_back(random.uniform(-0.02, 0.02));
          f.push_back(random.uniform(-20.0, 20.0));
        }
      }
      for (std::size_t b = 0; b < bonds_in(shape); ++b) cluster.squares[b] = span(x, cluster, b);
    }
  }

  /// The square of a bond's length.
  double span(const std::vector<double> &at, const ShakeCluster &cluster, std::size_t bond) const
  {
    const bool base = shape == ShakeShape::triangle && bond == 2;
    const int a = cluster.atoms[base ? 1 : 0], b = cluster.atoms[base ? 2 : bond + 1];
    double sum = 0.0;
    for (int axis = 0; axis < 3; ++axis) sum += std::pow(at[3 * a + axis] - at[3 * b + axis], 2);
    return sum;
  }

  ShakeStep step()
  {
    const int own = static_cast<int>(masses.size());
    return {x.data(), v.data(), f.data(), masses.data(), nullptr, own,
            nullptr,  2.0,      kick,     1e-14,         100,     true};
  }

  ShakeTotals run(const ShakeStep &step) const
  {
    return shake(shape, clusters.data(), clusters.size(), step);
  }

  /// The largest error in the square of a length, after the step.
  double miss() const
  {
    std::vector<double> next(x.size());
    for (std::size_t n = 0; n < x.size(); ++n)
      next[n] = x[n] + 2.0 * v[n] + kick * f[n] / masses[n / 3];
    std::vector<double> found, wanted;
    for (const ShakeCluster &cluster : clusters)
      for (std::size_t b = 0; b < bonds_in(shape); ++b) {
        found.push_back(span(next, cluster, b));
        wanted.push_back(cluster.squares[b]);
      }
    return largest_difference(found, wanted);
  }

  static constexpr double kick = 1.7e-3;
  ShakeShape shape;
  std::vector<ShakeCluster> clusters;
  std::vector<double> x, v, f, masses;
};

}    // namespace

TEST(ShakeKernel, KeepsTheLengthsWithNoNetForceOrTorque)
{
  for_instruction_sets([] {
    for (const ShakeShape shape : shapes_to_shake)
      for (const int count : {1, 16, 37}) {
        Shaken system(shape, count);
        const std::vector<double> before = system.f;
        EXPECT_GT(system.miss(), 1e-3);
        const ShakeTotals totals = system.run(system.step());
        EXPECT_LE(system.miss(), 1e-13);
        EXPECT_FALSE(totals.singular || totals.out_of_reach);

        Vec3 net{};
        PairTotals upper, lower;
        for (std::size_t n = 0; n < before.size(); n += 3) {
          const Vec3 r{system.x[n], system.x[n + 1], system.x[n + 2]};
          Vec3 force{};
          for (int axis = 0; axis < 3; ++axis)
            net[axis] += force[axis] = system.f[n + axis] - before[n + axis];
          upper.add({0.0, outer_product(r, force)});
          lower.add({0.0, outer_product(force, r)});
        }
        EXPECT_LE(largest_difference(net, Vec3{}), 1e-10);
        EXPECT_LE(largest_difference(upper.virial, lower.virial), 1e-10);
        EXPECT_LE(largest_difference(totals.virial, upper.virial), 1e-10);
      }
  });
}

TEST(ShakeKernel, AClusterDoesNotDependOnItsNeighboursInAVector)
{
  for_instruction_sets([] {
    Shaken together(ShakeShape::triangle, 21), apart = together;
    ShakeStep first = together.step(), second = apart.step();
    first.tolerance = second.tolerance = 1e-4;
    together.run(first);
    for (const ShakeCluster &cluster : apart.clusters) shake(apart.shape, &cluster, 1, second);
    EXPECT_EQ(together.f, apart.f);
    EXPECT_GT(together.miss(), 1e-9);
    EXPECT_LT(together.miss(), 1e-4);
  });
}

TEST(ShakeKernel, ReportsWhatHasNoSolution)
{
  for_instruction_sets([] {
    Shaken spinning(ShakeShape::one_bond, 20);
    spinning.v[spinning.v.size() - 2] = 5.0;
    EXPECT_TRUE(spinning.run(spinning.step()).out_of_reach);
    for (const double force : spinning.f) EXPECT_TRUE(std::isfinite(force));

    Shaken collapsed(ShakeShape::triangle, 20);
    std::fill(collapsed.x.end() - 9, collapsed.x.end(), 0.0);
    EXPECT_TRUE(collapsed.run(collapsed.step()).singular);
  });
}

}    // namespace se1p::testing
