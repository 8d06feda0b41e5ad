// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/plane_convolution.h"
#include "support/instruction_sets.h"
#include "support/systems.h"

#include <deque>

namespace se1p::testing {
namespace {

constexpr std::array<int, 2> plane_points{4, 5};

/// Multiplies by random factors that are not even, and sums their moments with the power.
template <class Real> struct RandomFilter : LineFilter<Real> {
  explicit RandomFilter(int sides_y) : side(sides_y) {}

  static double factor(int i, int j) { return Random(1000 * (i + 100) + j + 100).uniform(); }

  void apply(std::complex<Real> *line, int size, int j) override
  {
    EXPECT_TRUE(-side < 2 * j && 2 * j <= side);
    std::vector<double> rising, falling;
    for (int i = 0; i <= size / 2; ++i) {
      rising.push_back(factor(i, j));
      falling.push_back(factor(-i, j));
    }
    const auto kernels = std::get<LineKernels<Real>>(line_kernels());
    const std::vector<double> ones(rising.size(), 1.0);
    const std::array<const double *, 2> factors{rising.data(), falling.data()};
    const auto found = kernels.moments(line, size, {ones.data(), ones.data()}, factors);
    power += found[0];
    for (int n = 0; n < 3; ++n) moments[n] += found[n + 1];
    kernels.multiply(line, size, factors);
  }

  int side;
  double power = 0.0;
  std::array<double, 3> moments{};
};

template <class Real>
void check_against_plain_sums(const se1p::PlaneConvolution<Real> &convolution,
                              const std::array<int, 2> &sides,
                              typename se1p::PlaneConvolution<Real>::Workspace &workspace,
                              double tolerance)
{
  constexpr std::array<int, 2> points = plane_points;
  Random random(1);
  RandomFilter<Real> filter(sides[1]);
  std::array<std::array<Complex, points[1]>, points[0]> input{}, expected{};
  for (int x = 0; x < points[0]; ++x)
    for (int y = 0; y < points[1]; ++y)
      convolution.input(workspace, x)[y] = input[x][y] = {random.uniform(), random.uniform()};

  double power = 0.0;
  std::array<double, 3> moments{};
  for (int i = 0; i < sides[0]; ++i)
    for (int j = 0; j < sides[1]; ++j) {
      const auto wave = [&](int x, int y) {
        return std::polar(1.0, two_pi * (1.0 * i * x / sides[0] + 1.0 * j * y / sides[1]));
      };
      Complex amplitude;
      for (int x = 0; x < points[0]; ++x)
        for (int y = 0; y < points[1]; ++y) amplitude += input[x][y] * std::conj(wave(x, y));
      const int kx = 2 * i > sides[0] ? i - sides[0] : i;
      const double factor = filter.factor(kx, 2 * j > sides[1] ? j - sides[1] : j);
      power += std::norm(amplitude);
      moments[0] += factor * std::norm(amplitude);
      moments[1] += factor * std::norm(amplitude) * (2 * i == sides[0] ? 0 : kx);
      moments[2] += factor * std::norm(amplitude) * kx * kx;
      for (int x = 0; x < points[0]; ++x)
        for (int y = 0; y < points[1]; ++y) expected[x][y] += factor * amplitude * wave(x, y);
    }

  convolution.apply(workspace, filter);
  EXPECT_NEAR(filter.power / power, 1.0, tolerance);
  EXPECT_NEAR(filter.moments[0] / moments[0], 1.0, tolerance);
  EXPECT_NEAR(filter.moments[1], moments[1], tolerance * std::sqrt(moments[0] * moments[2]));
  EXPECT_NEAR(filter.moments[2] / moments[2], 1.0, tolerance);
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
