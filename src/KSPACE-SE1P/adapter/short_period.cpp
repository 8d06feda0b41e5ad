// SPDX-License-Identifier: GPL-2.0-or-later

#include "adapter/short_period.h"

#include "core/parallel/communicator.h"

#include "force.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace LAMMPS_NS {

double overlong_special_pair(const std::vector<BondSpan> &bonds, const Force &force, double period,
                             MPI_Comm world)
{
  int levels = 3;
  while (levels > 0 && force.special_lj[levels] == 1.0 && force.special_coul[levels] == 1.0)
    --levels;
  const double limit = (0.5 - 1.0e-9) * period;

  struct Rise {
    tagint lower, upper;
    double height;
  };
  std::vector<Rise> rises;
  double highest = 0.0;
  for (const auto &[type, tags, places] : bonds) {
    const double height =
        tags[0] == tags[1] ? period : std::remainder(places[1][2] - places[0][2], period);
    rises.push_back({tags[0], tags[1], height});
    highest = std::max(highest, std::abs(height));
  }
  const se1p::Communicator ranks(world);
  ranks.max(&highest, 1);
  if (levels * highest < limit) return 0.0;

  // How far up each atom reaches by one more bond in each round.
  rises = ranks.gather_all(rises);
  std::unordered_map<tagint, double> reach;
  double furthest = 0.0;
  for (int level = 0; level < levels; ++level) {
    std::unordered_map<tagint, double> next = reach;
    for (const auto &[lower, upper, height] : rises) {
      next[lower] = std::max(next[lower], reach[upper] + height);
      next[upper] = std::max(next[upper], reach[lower] - height);
      furthest = std::max({furthest, next[lower], next[upper]});
    }
    reach = std::move(next);
  }
  return furthest < limit ? 0.0 : furthest;
}

}    // namespace LAMMPS_NS
