// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/decomposition.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace se1p {

Range share_of(std::size_t total, int part, int parts)
{
  const auto boundary = [&](std::size_t index) {
    return total / parts * index + std::min(index, total % parts);
  };
  return {boundary(part), boundary(part + 1)};
}

std::vector<int> deal_by_cost(const std::vector<double> &costs, int ranks)
{
  std::vector<std::size_t> jobs(costs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::stable_sort(jobs.begin(), jobs.end(),
                   [&](std::size_t a, std::size_t b) { return costs[a] > costs[b]; });

  using Load = std::pair<double, int>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
  for (int rank = 0; rank < ranks; ++rank) loads.emplace(0.0, rank);
  std::vector<int> owners(costs.size());
  for (const std::size_t job : jobs) {
    const auto [load, rank] = loads.top();
    loads.pop();
    owners[job] = rank;
    loads.emplace(load + costs[job], rank);
  }
  return owners;
}

}    // namespace se1p
