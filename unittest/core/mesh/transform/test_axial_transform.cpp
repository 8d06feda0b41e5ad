// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/axial_transform.h"
#include "support/instruction_sets.h"
#include "support/systems.h"

namespace se1p::testing {
namespace {

template <class Real> void check_axial_transform(double tolerance)
{
  const Communicator comm(MPI_COMM_SELF);
  // An odd number of columns, and a brick that starts below zero and wraps more than once.
  for (const int points : {1, 2, 7, 12, 300}) {
    const Grid grid{{}, {5, 7, points}};
    const Brick brick{{0, 0, -3}, {5, 7, points + 9}};
    const Parameters parameters{
        0.3, {WindowKind::kaiser, 4, 2.2}, {1.0, 1.0}, {0, 0, points}, {7.0}, {}};
    const FftDecomposition decomposition(grid, Planes(parameters, grid, points), 1, {});
    Pencils<Real> pencils(comm, decomposition, brick, 1);
    const Spectrum<Real> spectrum(comm, decomposition);
    se1p::AxialTransform<Real> transform(grid.columns(), points, 2);

    Random random(points);
    std::vector<std::vector<double>> wrapped(grid.columns(), std::vector<double>(points));
    const auto value = [&](std::size_t column, int z) -> Real & {
      return pencils.brick_values()[column * brick.pitch() + z];
    };
    const auto wrap = [&](int z) { return (z - 3 + 3 * points) % points; };
    for (std::size_t column = 0; column < grid.columns(); ++column)
      for (int z = 0; z < brick.size[2]; ++z)
        wrapped[column][wrap(z)] += value(column, z) = static_cast<Real>(random.uniform(-1.0, 1.0));

    transform.forward(pencils, spectrum);
    for (std::size_t column = 0; column < grid.columns(); ++column)
      for (int mode = 0; mode <= points / 2; ++mode) {
        Complex expected;
        for (int z = 0; z < points; ++z)
          expected += wrapped[column][z] * std::polar(1.0, -two_pi * (mode * z % points) / points);
        ASSERT_LT(std::abs(Complex(spectrum.by_columns(mode)[column]) - expected), 10.0 * tolerance)
            << points;
      }

    transform.backward(spectrum, pencils);
    for (std::size_t column = 0; column < grid.columns(); ++column)
      for (int z = 0; z < brick.size[2]; ++z)
        ASSERT_NEAR(double{value(column, z)} / points, wrapped[column][wrap(z)], tolerance)
            << points;
  }
}

}    // namespace

TEST(AxialTransform, IsTheDiscreteTransformOfTheWrappedColumns)
{
  for_instruction_sets([] {
    check_axial_transform<double>(1e-14);
    check_axial_transform<float>(2e-6);
  });
}

}    // namespace se1p::testing
