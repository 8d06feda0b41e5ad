// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/plane_convolution.h"
#include "support/instruction_sets.h"
#include "support/systems.h"

#include <deque>

namespace se1p::testing {
namespace {

constexpr std::array<int, 2> plane_points{4, 5};

template <class Real>
void check_against_plain_sums(const se1p::PlaneConvolution<Real> &convolution,
                              const std::array<int, 2> &sides,
                              typename se1p::PlaneConvolution<Real>::Workspace &workspace,
                              double tolerance)
{
  constexpr std::array<int, 2> points = plane_points;
  Random random(1);
  std::vector<double> multiplier(static_cast<std::size_t>(sides[0] / 2 + 1) * (sides[1] / 2 + 1)),
      probe = multiplier;
  for (auto *table : {&multiplier, &probe})
    for (double &entry : *table) entry = random.uniform();
  std::array<std::array<Complex, points[1]>, points[0]> input{}, expected{};
  for (int x = 0; x < points[0]; ++x)
    for (int y = 0; y < points[1]; ++y)
      convolution.input(workspace, x)[y] = input[x][y] = {random.uniform(), random.uniform()};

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

  EXPECT_NEAR(convolution.apply(workspace, multiplier.data(), probe.data()) / weighted, 1.0,
              tolerance);
  for (int x = 0; x < points[0]; ++x)
    for (int y = 0; y < points[1]; ++y)
      EXPECT_LT(std::abs(Complex(convolution.output(workspace, x)[y]) / expected[x][y] - 1.0),
                tolerance);
}

template <class Real> void check_planes(double tolerance)
{
  const std::vector<std::array<int, 2>> shapes{{64, 32}, {4, 5}, {20, 28},
                                               {37, 23}, {6, 8}, {40, 48}};
  typename se1p::PlaneConvolution<Real>::Workspace workspace;
  std::deque<se1p::PlaneConvolution<Real>> convolutions;
  for (const auto &sides : shapes) convolutions.emplace_back(plane_points, sides, workspace);
  // Each plane follows another one, and then itself.
  for (std::size_t n = 0; n < 2 * shapes.size(); ++n) {
    SCOPED_TRACE(::testing::PrintToString(shapes[n / 2]));
    check_against_plain_sums(convolutions[n / 2], shapes[n / 2], workspace, tolerance);
  }
}

}    // namespace

TEST(PlaneConvolution, MatchesPlainSumsOnPlanesThatShareAWorkspace)
{
  for_instruction_sets([] {
    check_planes<double>(1e-13);
    check_planes<float>(1e-5);
  });
}

}    // namespace se1p::testing
