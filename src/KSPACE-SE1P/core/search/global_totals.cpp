// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/search/global_totals.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <cmath>

namespace se1p {
namespace {

struct LocalTotals {
  double count = 0.0, net = 0.0, squares = 0.0;
  double coordinate_sum =
      0.0;    ///< the sum of all coordinates: it carries a NaN, which comparisons drop
  Bounds bounds;

  void add(const LocalTotals &other)
  {
    count += other.count;
    net += other.net;
    squares += other.squares;
    coordinate_sum += other.coordinate_sum;
    bounds.add(other.bounds);
  }
};

LocalTotals totals_of(const Charges &charges, const Range &range)
{
  const double *q = charges.charge.data();
  double count = 0.0, net = 0.0, squares = 0.0;
#pragma omp simd reduction(+ : count, net, squares)
  for (std::size_t i = range.begin; i < range.end; ++i) {
    count += q[i] != 0.0 ? 1.0 : 0.0;
    net += q[i];
    squares += q[i] * q[i];
  }
  LocalTotals totals{count, net, squares, 0.0, {}};

  // Two positions at a time fill whole vectors.
  constexpr std::size_t lanes = 6;
  std::array<double, lanes> low, high, coordinate_sum{};
  low.fill(Bounds::far);
  high.fill(-Bounds::far);
  std::size_t i = range.begin;
  for (; i + 1 < range.end; i += 2) {
    const auto *x = reinterpret_cast<const double *>(&charges.position[i]);
#pragma omp simd
    for (std::size_t n = 0; n < lanes; ++n) {
      low[n] = low[n] < x[n] ? low[n] : x[n];
      high[n] = high[n] > x[n] ? high[n] : x[n];
      coordinate_sum[n] += x[n];
    }
  }
  for (std::size_t n = 0; n < lanes; n += 3)
    totals.add({0.0,
                0.0,
                0.0,
                coordinate_sum[n] + coordinate_sum[n + 1] + coordinate_sum[n + 2],
                {{low[n], low[n + 1], low[n + 2]}, {high[n], high[n + 1], high[n + 2]}}});
  if (i < range.end) {
    const Vec3 &x = charges.position[i];
    totals.add({0.0, 0.0, 0.0, x[0] + x[1] + x[2], {x, x}});
  }
  return totals;
}

Bounds upright_bounds(const std::vector<Vec3> &positions, const Range &range, const Shear &shear)
{
  Bounds bounds;
  for (std::size_t i = range.begin; i < range.end; ++i) {
    const Vec3 x = shear.upright(positions[i]);
    bounds.add({x, x});
  }
  return bounds;
}

void check_cell(const UnitCell &cell)
{
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    if (!(cell.period(axis) > 0.0 && std::isfinite(edge_length(cell, axis))))
      throw Error("The period must be positive and finite");
}

}    // namespace

GlobalTotals global_totals(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                           int threads, const Ready &ready)
{
  check_cell(cell);
  const bool ragged = charges.position.size() != charges.size() ||
      (!charges.takes_net_force.empty() && charges.takes_net_force.size() != charges.size());

  LocalTotals mine;
  const std::size_t count = ragged ? 0 : charges.size();
  in_parallel(
      threads,
      [&](int part) {
        const Range range = share_of(count, part, threads);
        LocalTotals found = totals_of(charges, range);
        if (cell.is_tilted()) found.bounds = upright_bounds(charges.position, range, Shear(cell));
        return found;
      },
      [&](const LocalTotals &found) { mine.add(found); });

  const auto &[low, high] = mine.bounds;
  // Past this distance a double no longer says where in the period a charge is.
  bool lost = !std::isfinite(mine.coordinate_sum);
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    lost = lost || std::max(-low[axis], high[axis]) > 1.0e9 * cell.period(axis);
  const bool settled = ready && !lost && ready(mine.bounds);
  std::array<double, 6> sums{mine.count,       mine.net,           mine.squares,
                             lost ? 1.0 : 0.0, ragged ? 1.0 : 0.0, settled ? 0.0 : 1.0};
  std::array<double, 6> reach{-low[0], -low[1], -low[2], high[0], high[1], high[2]};
  comm.sum_and_max(sums.data(), sums.size(), reach.data(), reach.size());

  if (sums[4] > 0.0) throw Error("Positions, charges and flags must have the same length");
  if (!std::isfinite(sums[2]))
    throw Error("A charge is not finite: check the commands and fixes that set charges");
  if (sums[3] > 0.0)
    throw Error("The position of a charge is not finite, or absurdly far along the period: the "
                "simulation is unstable; check for overlapping atoms and the time step");

  return {cell,
          sums[0],
          sums[1],
          sums[2],
          Bounds{{-reach[0], -reach[1], -reach[2]}, {reach[3], reach[4], reach[5]}},
          mine.bounds,
          sums[5] == 0.0};
}

}    // namespace se1p
