// SPDX-License-Identifier: GPL-2.0-or-later

// Spreading and gathering, for every support and every instruction set that this processor has.

#include "support/back_end.h"
#include "support/instruction_sets.h"
#include "support/matchers.h"
#include "support/systems.h"
#include "support/windows.h"

#include <numeric>

namespace se1p::testing {
namespace {

struct Gridding {
  Gridding(const WindowShape &shape, int threads, std::size_t count = 300) :
      system(random_box(count, {30.0, 21.0, 50.0}, 7)), parameters{1.0,        shape, {1.0, 0.75},
                                                                   {0, 0, 40}, {0.0}, {}},
      lattice(parameters, Grid{{0.0, 0.0}, {30 + shape.support, 28 + shape.support, 40}},
              system.period),
      brick(lattice.brick_around({{0.0, 0.0, 0.0}, {30.0, 21.0, 50.0}})),
      values(brick.values(), 9.0), gridder(tested_gridder(Window(shape), threads))
  {
  }

  void spread()
  {
    gridder->place(system.charges.position, lattice, brick);
    gridder->spread(system.charges.charge.data(), values.data());
  }

  std::vector<Field> gather(const Buffer<double> &grid, const Vec3 &shift = {})
  {
    std::vector<Field> fields(system.size());
    gridder->place(shifted(system, shift).charges.position, lattice, brick);
    gridder->gather(grid.data(), nullptr, fields.data());
    return fields;
  }

  Buffer<double> random_grid() const
  {
    Random random(3);
    Buffer<double> grid(brick.values());
    for (double &value : grid) value = random.uniform(-1.0, 1.0);
    return grid;
  }

  System system;
  Parameters parameters;
  Lattice lattice;
  Brick brick;
  Buffer<double> values;
  std::unique_ptr<se1p::Gridder> gridder;
};

template <class Check> void for_all_kernels(Check check)
{
  for_instruction_sets([&] {
    std::vector<WindowShape> shapes = smooth_windows();
    for (int support = min_support; support <= max_support(WindowKind::gaussian); support += 6)
      shapes.push_back({WindowKind::gaussian, support});
    for (const WindowShape &shape : shapes) {
      SCOPED_TRACE("support " + std::to_string(shape.support));
      check(shape);
    }
  });
}

/// Spreads and gathers point by point, with the window's polynomials.
class PlainGridding {
 public:
  explicit PlainGridding(const Gridding &gridding) :
      gridding_(gridding), window_(gridding.parameters.window)
  {
  }

  /// Calls visit(place in the brick, weight) for each point of a charge's window.
  template <class Visit> void for_points(std::size_t charge, Visit visit) const
  {
    const int support = window_.shape().support;
    std::array<std::size_t, 3> first{};
    std::array<std::vector<double>, 3> weights;
    for (int axis = 0; axis < 3; ++axis) {
      const double fraction = gridding_.lattice.place(
          gridding_.system.charges.position[charge][axis], axis, gridding_.brick, first[axis]);
      for (int point = 0; point < support; ++point)
        weights[axis].push_back(window_.weight(point, 2.0 * fraction - 1.0));
    }
    for (int i = 0; i < support; ++i)
      for (int j = 0; j < support; ++j)
        for (int k = 0; k < support; ++k)
          visit(gridding_.brick.offset(first[0] + i, first[1] + j, first[2] + k),
                weights[0][i] * weights[1][j] * weights[2][k]);
  }

 private:
  const Gridding &gridding_;
  Window window_;
};

template <class Real>
void expect_the_plain_sums(const Gridding &gridding, BasicGridder<Real> &gridder, double tolerance)
{
  const Charges &charges = gridding.system.charges;
  const Buffer<double> random = gridding.random_grid();
  const Buffer<Real> grid(random.begin(), random.end());
  Buffer<Real> values(grid.size(), 9);
  std::vector<Field> fields(charges.size());
  gridder.place(charges.position, gridding.lattice, gridding.brick);
  // The second time must find nothing left of the first.
  for (int time = 0; time < 2; ++time) {
    gridder.spread(charges.charge.data(), values.data());
    gridder.gather(grid.data(), nullptr, fields.data());
  }

  const PlainGridding plain(gridding);
  std::vector<double> expected(grid.size());
  for (std::size_t i = 0; i < charges.size(); ++i) {
    double potential = 0.0;
    plain.for_points(i, [&](std::size_t place, double weight) {
      expected[place] += weight * charges.charge[i];
      potential += weight * grid[place];
    });
    ASSERT_NEAR(fields[i].potential, potential, tolerance) << i;
  }
  for (std::size_t n = 0; n < grid.size(); ++n) ASSERT_NEAR(values[n], expected[n], tolerance) << n;
}

}    // namespace

TEST(Gridder, SpreadAndGatherAreAdjoint)
{
  for_all_kernels([](const WindowShape &shape) {
    Gridding gridding(shape, 2, 60);
    gridding.spread();
    const Buffer<double> grid = gridding.random_grid();
    const std::vector<Field> fields = gridding.gather(grid);
    double on_charges = 0.0;
    for (std::size_t i = 0; i < fields.size(); ++i)
      on_charges += gridding.system.charges.charge[i] * fields[i].potential;
    EXPECT_GT(std::abs(on_charges), 1e-4);
    EXPECT_NEAR(std::inner_product(grid.begin(), grid.end(), gridding.values.begin(), 0.0),
                on_charges, 1e-13);
  });
}

TEST(Gridder, SpreadsTheWindow)
{
  for_all_kernels([](const WindowShape &shape) {
    Gridding gridding(shape, 1, 1);
    gridding.system.charges.position[0] = {4.25, 0.75 * 6.5, 1.25 * 39.875};
    gridding.spread();
    const auto value = [&](int point, double fraction) {
      return static_cast<double>(shape.value(point + 1 - 0.5 * shape.support - fraction));
    };
    const int i = shape.support / 2, j = (shape.support - 1) / 2;
    // The polynomials are only as exact as the support needs them to be.
    const double tolerance = shape.kind != WindowKind::kaiser
        ? 1e-12
        : std::max(0.3 * std::pow(0.1, shape.support), 1e-15);
    for (int k = 0; k < shape.support; ++k)
      EXPECT_NEAR(
          gridding
              .values[((4 + i) * gridding.brick.size[1] + 6 + j) * gridding.brick.pitch() + 39 + k],
          value(i, 0.25) * value(j, 0.5) * value(k, 0.875), tolerance);
  });
}

TEST(Gridder, GivesThePlainSumsAtAnyDistanceAlongThePeriod)
{
  for_instruction_sets([] {
    for (const WindowShape &shape : smooth_windows(max_narrow_support + 2)) {
      const int support = shape.support;
      SCOPED_TRACE(support);
      // No vector is filled by the last of these charges.
      Gridding gridding(shape, 1 + support % 3, 203);
      std::vector<Vec3> &positions = gridding.system.charges.position;
      for (std::size_t i = 0; i < 40; ++i) positions[i][2] += 50.0 * std::pow(-1.5, i);
      positions[40] = {0.0, 0.0, -1e-300};
      positions[41] = {29.999, 20.999, 50.0};
      gridding.system.charges.charge[42] = 0.0;
      // A crowd, among charges that are otherwise sparse.
      for (std::size_t i = 100; i < 200; ++i)
        positions[i] = {0.3 * positions[i][0], 0.3 * positions[i][1], 0.05 * positions[i][2]};
      expect_the_plain_sums(gridding, *gridding.gridder, 1e-14);
      const Window window(gridding.parameters.window);
      if (window.shape().narrow())
        expect_the_plain_sums(gridding, *make_single_gridder(window, 1 + support % 3), 1e-6);
    }
  });
}

TEST(Gridder, SinglePrecisionGivesTheFieldsOfDouble)
{
  for_instruction_sets([] {
    for (int support = min_support; support <= max_narrow_support; ++support) {
      Gridding gridding({WindowKind::kaiser, support, 2.2}, 1, 50);
      const Buffer<double> grid = gridding.random_grid();
      const std::vector<Field> expected = gridding.gather(grid);
      const auto single = make_single_gridder(Window(gridding.parameters.window), 1);
      std::vector<Field> fields(expected.size());
      std::vector<char> chosen(expected.size());
      for (std::size_t i = 0; i < chosen.size(); i += 3) chosen[i] = 1;
      single->place(gridding.system.charges.position, gridding.lattice, gridding.brick);
      single->gather(Buffer<float>(grid.begin(), grid.end()).data(), chosen.data(), fields.data());
      for (std::size_t i = 0; i < fields.size(); i += 3)
        EXPECT_LT(largest_difference(fields[i].electric, expected[i].electric), 1e-6) << support;
    }
  });
}

TEST(Gridder, FieldIsMinusTheGradient)
{
  for_all_kernels([](const WindowShape &shape) {
    Gridding gridding(shape, 1, 5);
    const Buffer<double> grid = gridding.random_grid();
    const std::vector<Field> fields = gridding.gather(grid);
    constexpr double step = 1e-5;
    for (int axis = 0; axis < 3; ++axis) {
      Vec3 ahead{}, behind{};
      ahead[axis] = step;
      behind[axis] = -step;
      const auto high = gridding.gather(grid, ahead), low = gridding.gather(grid, behind);
      for (std::size_t i = 0; i < fields.size(); ++i)
        EXPECT_NEAR(fields[i].electric[axis], (low[i].potential - high[i].potential) / (2 * step),
                    1e-9);
    }
  });
}

TEST(Gridder, ThreadsGiveWhatOneThreadOfTheSimdBackEndDoes)
{
  for (const int support : {3, 9, 10, 16}) {
    Gridding one({WindowKind::kaiser, support, 2.2}, 1, 5000),
        three(one.parameters.window, 3, 5000);
    one.gridder = make_simd_gridder(Window(one.parameters.window), 1);
    one.spread();
    three.spread();
    for (std::size_t i = 0; i < one.values.size(); ++i)
      ASSERT_NEAR(three.values[i], one.values[i], 1e-14) << support;
  }
}

}    // namespace se1p::testing
