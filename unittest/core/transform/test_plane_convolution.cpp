// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/plane_convolution.h"
#include "support/systems.h"

#include <gtest/gtest.h>

namespace se1p::testing {
namespace {

void check_against_plain_sums(const std::array<int, 2> &sides,
                              se1p::PlaneConvolution::Workspace &workspace)
{
  constexpr std::array<int, 2> points{4, 5};
  const se1p::PlaneConvolution convolution(points, sides, workspace);
  Random random(1);
  std::vector<double> multiplier(static_cast<std::size_t>(sides[0] / 2 + 1) * (sides[1] / 2 + 1)),
      probe = multiplier;
  for (auto *table : {&multiplier, &probe})
    for (double &entry : *table) entry = random.uniform();
  std::array<std::array<Complex, points[1]>, points[0]> input{}, expected{};
  for (int x = 0; x < points[0]; ++x)
    for (int y = 0; y < points[1]; ++y)
      convolution.row(workspace, x)[y] = input[x][y] = {random.uniform(), random.uniform()};

  double weighted = 0.0;
  for (int i = 0; i < sides[0]; ++i)
    for (int j = 0; j < sides[1]; ++j) {
      const auto wave = [&](int x, int y) {
        return std::polar(1.0, two_pi * (1.0 * i * x / sides[0] + 1.0 * j * y / sides[1]));
      };
      Complex amplitude;
      for (int x = 0; x < points[0]; ++x)
        for (int y = 0; y < points[1]; ++y) amplitude += input[x][y] * std::conj(wave(x, y));
      const int entry = std::min(j, sides[1] - j) * (sides[0] / 2 + 1) + std::min(i, sides[0] - i);
      weighted += probe[entry] * std::norm(amplitude);
      for (int x = 0; x < points[0]; ++x)
        for (int y = 0; y < points[1]; ++y)
          expected[x][y] += multiplier[entry] * amplitude * wave(x, y);
    }

  EXPECT_NEAR(convolution.apply(workspace, multiplier.data(), probe.data()) / weighted, 1.0, 1e-13);
  for (int x = 0; x < points[0]; ++x)
    for (int y = 0; y < points[1]; ++y)
      EXPECT_LT(std::abs(convolution.row(workspace, x)[y] / expected[x][y] - 1.0), 1e-13);
}

}    // namespace

TEST(PlaneConvolution, MatchesPlainSumsOnPlanesThatShareAWorkspace)
{
  se1p::PlaneConvolution::Workspace workspace;
  for (const auto sides : {std::array{64, 32}, {4, 5}, {20, 28}, {37, 23}, {6, 8}, {40, 48}}) {
    SCOPED_TRACE(std::to_string(sides[0]) + " x " + std::to_string(sides[1]));
    check_against_plain_sums(sides, workspace);
  }
}

}    // namespace se1p::testing
