// SPDX-License-Identifier: GPL-2.0-or-later

#include "census.h"

#include <algorithm>
#include <cmath>

namespace se1p {

Census take_census(const Communicator &comm, const Charges &charges, double period, int threads)
{
  if (!(period > 0.0 && std::isfinite(period)))
    throw Error("The period must be positive and finite");
  const bool ragged = charges.position.size() != charges.size() ||
      (!charges.id.empty() && charges.id.size() != charges.size());
  const std::size_t size = ragged ? 0 : charges.size();

  double count = 0.0, net = 0.0, squares = 0.0, probe = 0.0;
  double x0 = Bounds::far, y0 = x0, z0 = x0, x1 = -x0, y1 = x1, z1 = x1;
#pragma omp parallel for num_threads(threads) reduction(+ : count, net, squares, probe) \
    reduction(min : x0, y0, z0) reduction(max : x1, y1, z1)
  for (std::size_t i = 0; i < size; ++i) {
    const double q = charges.charge[i];
    const auto [x, y, z] = charges.position[i];
    count += q != 0.0 ? 1.0 : 0.0;
    net += q;
    squares += q * q;
    probe += x + y + z;    // carries a NaN, which the comparisons would drop
    x0 = std::min(x0, x);
    y0 = std::min(y0, y);
    z0 = std::min(z0, z);
    x1 = std::max(x1, x);
    y1 = std::max(y1, y);
    z1 = std::max(z1, z);
  }

  std::array<double, 5> sums{count, net, squares, probe, ragged ? 1.0 : 0.0};
  std::array<double, 6> reach{-x0, -y0, -z0, x1, y1, z1};
  comm.sum(sums.data(), sums.size());
  comm.max(reach.data(), reach.size());

  if (sums[4] > 0.0) throw Error("Positions, charges and ids must have the same length");
  if (!std::isfinite(sums[2]))
    throw Error("A charge is not finite: check the commands and fixes that set charges");
  // Past this distance a double no longer says where in the period a charge is.
  const bool lost = std::max(reach[2], reach[5]) > 1.0e9 * period;
  if (!std::isfinite(sums[3]) || lost)
    throw Error("The position of a charge is not finite, or absurdly far along the period: the "
                "simulation is unstable; check for overlapping atoms and the time step");

  return {period,
          sums[0],
          sums[1],
          sums[2],
          Bounds{{-reach[0], -reach[1], -reach[2]}, {reach[3], reach[4], reach[5]}},
          Bounds{{x0, y0, z0}, {x1, y1, z1}}};
}

}    // namespace se1p
