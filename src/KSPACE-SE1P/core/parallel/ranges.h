// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RANGES_H
#define SE1P_RANGES_H

#include <cstddef>
#include <vector>

namespace se1p {

struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
  bool holds(std::size_t index) const { return index >= begin && index < end; }
};

/// Part `part` of `parts` nearly equal consecutive parts of [0, total).
Range share_of(std::size_t total, int part, int parts);

/// A row of jobs, kept as runs of equal cost, so that there may be very many.
class Jobs {
 public:
  void add(std::size_t count, double cost) { runs_.push_back({count, cost}); }

  std::size_t count() const;
  double cost(const Range &jobs) const;
  /// Part `part` of `parts` consecutive parts of nearly equal cost.
  Range share(int part, int parts) const
  {
    return {boundary(part, parts), boundary(part + 1, parts)};
  }

 private:
  struct Run {
    std::size_t count;
    double cost;    ///< of each
  };

  std::size_t boundary(int part, int parts) const;

  std::vector<Run> runs_;
};

}    // namespace se1p

#endif
