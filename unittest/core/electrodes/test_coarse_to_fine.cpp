// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/electrodes/coarse_to_fine.h"
#include "core/search/cell_geometry.h"
#include "support/matchers.h"
#include "support/systems.h"

namespace se1p::testing {

TEST(CoarseToFine, SpreadsThePointsAndFindsTheNearestEarlierOnes)
{
  std::vector<Vec3> points = random_box(400, {30.0, 12.0, 40.0}, 1).charges.position;
  points.push_back(points[0]);
  for (const UnitCell &cell :
       {UnitCell(), UnitCell(40.0), UnitCell::slab(12.0, 40.0), UnitCell::bulk(30.0, 12.0, 40.0)}) {
    const CoarseToFine order(points, cell);
    const auto distance = [&](std::uint32_t i, std::uint32_t j) {
      const Vec3 &a = points[i], &b = points[j];
      const Vec3 d = nearest_image(cell, {a[0] - b[0], a[1] - b[1], a[2] - b[2]});
      return std::hypot(d[0], d[1], d[2]);
    };
    std::vector<int> times(points.size());
    for (std::size_t place = 0; place < points.size(); ++place) {
      const std::uint32_t point = order.point(place);
      ++times[point];
      std::vector<double> exact, found;
      for (std::size_t earlier = 0; earlier < place; ++earlier)
        exact.push_back(distance(point, order.point(earlier)));
      std::sort(exact.begin(), exact.end());
      exact.resize(std::min<std::size_t>(place, 10));
      for (const std::uint32_t other : order.nearest_before(place, 10))
        found.push_back(distance(point, other));
      EXPECT_THAT(found, ::testing::Pointwise(::testing::DoubleNear(1e-9), exact));
      // Twenty points on a grid would be 9 apart, and the nearest of twenty at random about 2.
      if (place > 0 && place < 20) {
        EXPECT_GT(exact[0], 4.0);
      }
    }
    EXPECT_THAT(times, ::testing::Each(1));
  }
}

}    // namespace se1p::testing
