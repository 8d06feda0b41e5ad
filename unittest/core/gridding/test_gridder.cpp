// SPDX-License-Identifier: GPL-2.0-or-later

// Spreading and gathering, for every support and every instruction set that this processor has.

#include "support/back_end.h"
#include "support/systems.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numeric>

namespace se1p::testing {
namespace {

struct Gridding {
  Gridding(const WindowShape &shape, int threads, std::size_t count = 300) :
      system(random_box(count, {30.0, 21.0, 50.0}, 7)), parameters{1.0, shape, {1.0, 0.75}, 40,
                                                                   0.0, {},    {}},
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
    gridder->gather(grid.data(), fields.data());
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
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const WindowKind kind : {WindowKind::kaiser, WindowKind::gaussian})
      for (int support = min_support; support <= max_support(kind);
           support += kind == WindowKind::kaiser ? 1 : 6) {
        SCOPED_TRACE(std::string(hwy::TargetName(target)) + ", support " + std::to_string(support));
        check(WindowShape{kind, support, 2.2});
      }
  }
  hwy::SetSupportedTargetsForTest(0);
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
    const double tolerance = shape.kind == WindowKind::gaussian
        ? 1e-12
        : std::max(0.3 * std::pow(0.1, shape.support), 1e-15);
    for (int k = 0; k < shape.support; ++k)
      EXPECT_NEAR(
          gridding
              .values[((4 + i) * gridding.brick.size[1] + 6 + j) * gridding.brick.pitch() + 39 + k],
          value(i, 0.25) * value(j, 0.5) * value(k, 0.875), tolerance);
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
