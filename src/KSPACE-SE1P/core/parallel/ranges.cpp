// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/ranges.h"

#include <algorithm>
#include <cmath>

namespace se1p {

Range share_of(std::size_t total, int part, int parts)
{
  const auto boundary = [&](std::size_t index) {
    return total / parts * index + std::min(index, total % parts);
  };
  return {boundary(part), boundary(part + 1)};
}

std::size_t Jobs::count() const
{
  std::size_t total = 0;
  for (const Run &run : runs_) total += run.count;
  return total;
}

double Jobs::cost(const Range &jobs) const
{
  double total = 0.0;
  std::size_t first = 0;
  for (const Run &run : runs_) {
    const auto within = [&](std::size_t job) { return std::clamp(job, first, first + run.count); };
    total += run.cost * static_cast<double>(within(jobs.end) - within(jobs.begin));
    first += run.count;
  }
  return total;
}

std::size_t Jobs::boundary(int part, int parts) const
{
  double left = cost({0, count()}) * part / parts;
  std::size_t first = 0;
  for (const Run &run : runs_) {
    const double whole = run.cost * static_cast<double>(run.count);
    if (left < whole && part < parts) return first + std::llround(left / run.cost);
    left -= whole;
    first += run.count;
  }
  return first;
}

}    // namespace se1p
