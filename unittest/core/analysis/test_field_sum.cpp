// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/field_sum.h"
#include "core/math/numerics.h"
#include "support/lattice_sums.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

/// The largest error of the potential or the field at a sample of the points, over the request.
double error_share(FieldSum &sum, const System &system)
{
  const Charges mine = strided(system.charges, world_rank(), world_size());
  const std::vector<Field> &fields =
      sum.evaluate(mine, std::vector<char>(mine.size(), 1), system.cell());
  std::vector<std::size_t> targets;
  for (std::size_t i = world_rank(); i < system.size(); i += world_size())
    if (system.charges.charge[i] == 0.0 || i % (1 + system.size() / 40) == 0) targets.push_back(i);
  const std::vector<Exact> exact = exact_fields(system, targets, sum.request().radius);

  double largest = 0.0;
  for (std::size_t n = 0; n < targets.size(); ++n) {
    const Field &field = fields[targets[n] / world_size()];
    const Vec3 &u = field.electric, &v = exact[n].electric;
    for (const double share :
         {std::abs(field.potential - exact[n].potential) / sum.request().potential_error,
          std::hypot(u[0] - v[0], u[1] - v[1], u[2] - v[2]) / sum.request().field_error})
      largest = std::isfinite(share) ? std::max(largest, share) : HUGE_VAL;
  }
  return largest;
}

System with_probes(System system, int count, double nearest, double furthest, Random &random)
{
  for (int n = 0; n < count; ++n) {
    const Complex place = std::polar(random.log_uniform(nearest, furthest), random.uniform(0, 7));
    system.add({place.real(), place.imag(), random.uniform(-1.0, 2.0) * system.period}, 0.0);
  }
  return system;
}

}    // namespace

TEST(FieldSum, MeetsTheRequestOnRandomSystems)
{
  for (int seed = 0; seed < seed_count(6); ++seed) {
    Random random(seed);
    const Vec3 size{random.log_uniform(3, 60), random.log_uniform(3, 60),
                    random.log_uniform(3, 300)};
    const double most = std::min(400.0, size[0] * size[1] * size[2] / 10.0);
    System system = random_box(2 + random.below(static_cast<int>(most)), size, seed, 1.0);
    if (seed % 3 == 0)    // one kind of ion alone
      for (double &q : system.charges.charge) q = std::abs(q);
    const double accuracy = random.log_uniform(1e-10, 1e-3);
    FieldSum sum(MPI_COMM_WORLD, random.uniform(7, 12),
                 {accuracy, accuracy, random.log_uniform(1, 100), 1 + seed % 2});
    EXPECT_LE(error_share(sum, with_probes(system, 30, 1.0, 1e9, random)), 1.0) << seed;
    EXPECT_LE(sum.excess(), 1.0);
  }
}

TEST(FieldSum, MeetsTheRequestOnTheShapesOfTheSweep)
{
  for (int seed = 0; seed < seed_count(3); ++seed) {
    Random random(seed);
    const RandomCase drawn = random_case(seed);
    FieldSum sum(MPI_COMM_WORLD, drawn.cutoff, {drawn.tolerance, drawn.tolerance, 1.0, 1});
    const double share = error_share(sum, with_probes(drawn.system, 10, 1.0, 1e4, random));
    EXPECT_LE(share, 1.0) << drawn.shape << ", seed " << seed << ", at " << drawn.tolerance;
  }
}

TEST(FieldSum, MeetsTheRequestInOtherCells)
{
  for (int seed = 0; seed < seed_count(6); ++seed) {
    const RandomCase drawn = random_cell_case(4 * static_cast<std::uint64_t>(seed));
    Random random(seed);
    System system = drawn.system;
    for (int n = 0; n < 5; ++n) {
      const Vec3 x = system.charges.position[n];
      system.add({x[0] + random.uniform(-30, 30), x[1] + 1.0, x[2] + 2.0}, 0.0);
    }
    const double request = std::max(drawn.tolerance, 1e-10);
    FieldSum sum(MPI_COMM_WORLD, drawn.cutoff, {request, request, 1.0, 1});
    EXPECT_LE(error_share(sum, system), 1.0) << drawn.shape;
  }
}

TEST(FieldSum, TakesManyProbesFarAndWide)
{
  Random random(1);
  FieldSum sum(MPI_COMM_WORLD, 9.0, {1e-7, 1e-7, 1.0, 1});
  const System pair = random_box(3, {4.0, 4.0, 12.0}, 2, 1.0);
  EXPECT_LE(error_share(sum, with_probes(pair, 25000, 200.0, 1e7, random)), 1.0);
}

TEST(FieldSum, FollowsChargesThatChange)
{
  Random random(2);
  System system = with_probes(water_cylinder(5.0, 25.0, 3), 10, 1.0, 100.0, random);
  const std::vector<double> charges = system.charges.charge;
  FieldSum sum(MPI_COMM_WORLD, 9.0, {1e-6, 1e-6, 1.0, 1});
  for (const double factor : {0.0, 1e-4, 1.0, 1.7, 30.0, 1.0}) {
    for (std::size_t i = 0; i < system.size(); ++i) system.charges.charge[i] = factor * charges[i];
    system.period *= 1.01;
    EXPECT_LE(error_share(sum, system), 1.0) << factor;
  }
}

TEST(FieldSum, LeavesOutAChargeAtTheSamePlace)
{
  System system{{}, 20.0};
  system.add({1.0, 2.0, 3.0}, 1.5);
  system.add({1.0, 2.0, 3.0}, -0.5);
  system.add({4.0, 2.0, 7.0}, -1.0);
  FieldSum sum(MPI_COMM_WORLD, 9.0, {1e-8, 1e-8, 1.0, 1});
  EXPECT_LE(error_share(sum, system), 1.0);
}

TEST(FieldSum, SaysWhenRoundingLimitsIt)
{
  FieldSum sum(MPI_COMM_WORLD, 9.0, {1e-17, 1e-17, 1.0, 1});
  EXPECT_LE(error_share(sum, random_box(20, {6.0, 6.0, 9.0}, 1, 1.0)), 1e4);
  EXPECT_GT(sum.excess(), 1.0);
}

}    // namespace se1p::testing
