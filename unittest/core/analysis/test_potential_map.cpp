// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/potential_map.h"
#include "support/lattice_sums.h"
#include "support/matchers.h"
#include "support/mpi_session.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

/// A map, and the samples that it has been given.
class CheckedMap {
 public:
  CheckedMap(const MapPoints &points, double sigma, const Request &request, double period) :
      map(MPI_COMM_WORLD, points, sigma, period), sigma_(sigma), request_(request)
  {
    map.ask(request);
  }

  void add(const System &system)
  {
    map.add(strided(system.charges, world_rank(), world_size()), system.period);
    samples.push_back(system);
  }

  /// The largest error at some of this rank's points, over the request.
  double lattice_error()
  {
    const MapValues &values = map.mean();
    const auto &[xs, ys, zs] = values.slab;
    std::vector<double> found{0.0}, exact{0.0};
    Random random(5);
    for (int n = 0; n < 25 && !values.lattice.empty(); ++n) {
      const std::size_t last = values.lattice.size() - 1;
      const std::size_t i = n < 2 ? n * last : random.below(static_cast<int>(last + 1));
      const auto at = [&](int axis, std::size_t index) {
        return map.points().at(axis, static_cast<double>(index));
      };
      found.push_back(values.lattice[i]);
      exact.push_back(exact_at(at(0, xs.begin + i / zs.size() / ys.size()),
                               at(1, ys.begin + i / zs.size() % ys.size()),
                               at(2, zs.begin + i % zs.size())));
    }
    return largest_difference(found, exact) / request_.potential_error;
  }

  double ring_error(int ring, int layer)
  {
    constexpr int angles = 48;
    const MapPoints &points = map.points();
    double exact = 0.0;
    for (int n = 0; n < angles; ++n) {
      const Complex arm = std::polar(ring * points.step[0], 0.1 + two_pi * n / angles);
      exact += exact_at(points.bounds().middle(0) + arm.real(),
                        points.bounds().middle(1) + arm.imag(), points.at(2, layer)) /
          angles;
    }
    return std::abs(map.mean().rings[ring * points.count[2] + layer] - exact) /
        request_.potential_error;
  }

  PotentialMap map;
  std::vector<System> samples;

 private:
  double exact_at(double x, double y, double periods) const
  {
    double sum = 0.0;
    for (const System &system : samples)
      sum += gaussian_potential(system, {x, y, periods * system.period}, sigma_, request_.radius);
    return sum / static_cast<double>(samples.size());
  }

  double sigma_;
  Request request_;
};

MapPoints square_about(double x, double y, int side, int layers, int shared_axis = 0)
{
  return {{x - 0.5 * (side - 1), y - 0.5 * (side - 1), 0.0},
          {1.0, 1.0, 1.0 / layers},
          {side, side, layers},
          (side + 1) / 2,
          shared_axis};
}

System charged_box(std::uint64_t seed)
{
  System system = random_box(60, {10.0, 10.0, 20.0}, seed, 1.0);
  system.charges.charge[0] = 4.0;
  return system;
}

}    // namespace

TEST(PotentialMap, MeetsTheRequestOnRandomSystems)
{
  for (int seed = 0; seed < seed_count(9); ++seed) {
    Random random(seed);
    const Vec3 size{random.log_uniform(3, 40), random.log_uniform(3, 40),
                    random.log_uniform(3, 200)};
    System system = random_box(1 + random.below(100), size, seed);
    if (seed % 3 == 0)
      for (double &q : system.charges.charge) q = std::abs(q);
    const MapPoints points = square_about(random.uniform(-10, 30), random.uniform(-10, 30),
                                          1 + random.below(40), 1 + random.below(30), seed % 3);
    CheckedMap checked(
        points, random.log_uniform(1.0, 10.0),
        {random.log_uniform(1e-10, 1e-3), 0.0, random.log_uniform(1, 100), 1 + seed % 2},
        system.period);
    checked.add(system);
    EXPECT_LE(checked.lattice_error(), 1.0) << seed;
  }
}

TEST(PotentialMap, RingsHoldTheMeanOverTheAngle)
{
  for (int axis = 0; axis < 3; ++axis) {
    CheckedMap checked(square_about(4.0, 6.0, 16 + axis, 7, axis), 2.0, {1e-7, 0.0, 5.0, 2}, 20.0);
    checked.add(charged_box(1));
    for (const auto &[ring, layer] : {std::pair{0, 0}, {3, 6}, {7, 3}})
      EXPECT_LE(checked.ring_error(ring, layer), 1.0) << axis << ' ' << ring;
  }
}

TEST(PotentialMap, AveragesWhileAllChanges)
{
  CheckedMap checked(square_about(5.0, 5.0, 14, 10), 2.0, {1e-6, 0.0, 3.0, 1}, 20.0);
  System stretched = charged_box(3), other_period = charged_box(4), stronger = charged_box(5);
  stretched.period *= 1.01;
  other_period.period *= 1.3;
  for (double &q : stronger.charges.charge) q *= 20.0;
  for (const System &sample : {System{{}, 20.0}, charged_box(1), charged_box(2), stretched,
                               with_stray_water(charged_box(6), 3, 12.0, 3000.0, 1), charged_box(7),
                               other_period, stronger, shifted(charged_box(8), {40.0, 0.0, 0.0})})
    checked.add(sample);
  EXPECT_EQ(checked.map.samples(), 9);
  EXPECT_LE(checked.lattice_error(), 1.0);

  checked.map.ask({1e-7, 0.0, 3.0, 2});
  checked.add(charged_box(9));
  EXPECT_LE(checked.lattice_error(), 1.0);

  checked.map.clear();
  checked.samples.clear();
  checked.add(charged_box(10));
  EXPECT_LE(checked.lattice_error(), 0.1);
}

TEST(PotentialMap, CoversNoGapToDistantCharges)
{
  CheckedMap near(square_about(5.0, 5.0, 12, 10), 2.8, {1e-6, 0.0, 1.0, 1}, 20.0);
  CheckedMap far(square_about(5.0, 5.0, 12, 10), 2.8, {1e-6, 0.0, 1.0, 1}, 20.0);
  near.add(charged_box(1));
  far.add(joined(shifted(charged_box(1), {5000.0, 3000.0, 0.0}),
                 shifted(charged_box(2), {-400.0, 0.0, 0.0})));
  EXPECT_LE(far.lattice_error(), 1.0);
  EXPECT_LT(far.map.memory_bytes(), 10 * near.map.memory_bytes());
}

TEST(PotentialMap, RefusesAnAbsurdMesh)
{
  EXPECT_THAT(
      error_of([] { PotentialMap(MPI_COMM_WORLD, square_about(0, 0, 30, 30), 1e-3, 30.0); }),
      ::testing::HasSubstr("raise smooth"));
}

}    // namespace se1p::testing
