// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_DECOMPOSITION_H
#define SE1P_DECOMPOSITION_H

#include <cstddef>
#include <vector>

namespace se1p {

struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
};

/// Part `part` of `parts` nearly equal consecutive parts of [0, total).
Range share_of(std::size_t total, int part, int parts);

/// An owner for each job: the dearest job first, each to the rank with the least work so far.
std::vector<int> deal_by_cost(const std::vector<double> &costs, int ranks);

}    // namespace se1p

#endif
