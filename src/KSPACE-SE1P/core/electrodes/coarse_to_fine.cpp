// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/coarse_to_fine.h"

#include "core/math/numerics.h"

#include <algorithm>

namespace se1p {

CoarseToFine::CoarseToFine(const std::vector<Vec3> &positions, const UnitCell &cell)
{
  Bounds bounds;
  for (const Vec3 &x : positions) bounds.add({x, x});
  const double extent = std::max({bounds.width(0), bounds.width(1), bounds.width(2)});
  // The last level takes the points that lie on others.
  constexpr int last_level = 48;
  double spacing = extent > 0.0 ? extent : 1.0;
  std::vector<char> taken(positions.size());
  for (int level = 0; order_.size() < positions.size(); ++level) {
    spacing /= std::sqrt(2.0);
    const CellList all(positions, cell, spacing);
    std::vector<char> covered = taken;
    const auto cover = [&](const Vec3 &centre) {
      if (level == last_level) return;
      all.around(centre, spacing, [&](std::size_t i, const Vec3 &, double) { covered[i] = 1; });
    };
    std::for_each(ordered_.begin(), ordered_.end(), cover);
    const std::size_t first = order_.size();
    for (std::uint32_t i = 0; i < positions.size(); ++i) {
      if (covered[i]) continue;
      taken[i] = 1;
      order_.push_back(i);
      cover(ordered_.emplace_back(positions[i]));
    }
    if (order_.size() > first)
      levels_.push_back({order_.size(), spacing, CellList(ordered_, cell, 3.0 * spacing)});
  }
}

std::vector<std::uint32_t> CoarseToFine::nearest_before(std::size_t place, std::size_t count) const
{
  const Level &level = *std::partition_point(levels_.begin(), levels_.end(),
                                             [place](const Level &l) { return l.end <= place; });
  count = std::min(count, place);
  std::vector<std::pair<double, std::size_t>> found;
  std::vector<std::uint32_t> nearest;
  for (double radius = 4.0 * level.spacing; nearest.size() < count; radius *= 1.4) {
    found.clear();
    level.points.around(ordered_[place], radius, [&](std::size_t other, const Vec3 &, double r2) {
      if (other < place) found.emplace_back(r2, other);
    });
    if (found.size() < count) continue;
    std::sort(found.begin(), found.end());
    nearest.clear();
    for (const auto &[r2, other] : found)    // a point may come with several images
      if (nearest.size() < count &&
          std::find(nearest.begin(), nearest.end(), order_[other]) == nearest.end())
        nearest.push_back(order_[other]);
  }
  return nearest;
}

}    // namespace se1p
