// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/analysis/potential_matrix.h"

#include "core/green/kernel.h"
#include "core/green/potential_table.h"
#include "core/parallel/threads.h"
#include "core/search/bounds.h"

namespace se1p {

void add_potential_matrix(const Communicator &comm, std::vector<Vec3> positions, double period,
                          double xi, const Settings &settings, double *const *rows)
{
  Bounds bounds;
  for (Vec3 &x : positions) {
    x[2] = std::remainder(x[2], period);
    bounds.add({x, x});
  }
  const PotentialTable table(xi, period, std::hypot(bounds.width(0), bounds.width(1)));
  const double offset = gauge_offset(xi, settings.radius, period);
  const auto between = [&](const Vec3 &a, const Vec3 &b) {
    const double z = std::abs(a[2] - b[2]);
    return offset + table.at(square(a[0] - b[0]) + square(a[1] - b[1]), std::min(z, period - z));
  };

  // A square of the upper triangle and its mirror image fit the cache together.
  constexpr std::size_t side = 32;
  const std::size_t count = positions.size();
  const auto add_square = [&](std::size_t top, std::size_t left) {
    for (std::size_t i = top; i < std::min(top + side, count); ++i)
      for (std::size_t j = std::max(left, i); j < std::min(left + side, count); ++j) {
        const double value = between(positions[i], positions[j]);
        rows[i][j] += value;
        if (j != i) rows[j][i] += value;
      }
  };
  const int workers = comm.size() * settings.threads;
  in_parallel(settings.threads, [&](int thread) {
    int turn = comm.rank() * settings.threads + thread;
    for (std::size_t top = 0; top < count; top += side)
      for (std::size_t left = top; left < count; left += side, turn = (turn + 1) % workers)
        if (turn == 0) add_square(top, left);
  });
}

}    // namespace se1p
