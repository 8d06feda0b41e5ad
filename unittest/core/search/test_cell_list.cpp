// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/numerics.h"
#include "core/search/cell_list.h"
#include "support/systems.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(CellList, FindsWhatALoopOverAllImagesDoes)
{
  // The second period is shorter than the radius. Positions are not wrapped, and some are far off.
  for (const double period : {30.0, 2.5}) {
    const System near =
        shifted(random_box(150, {20.0, 9.0, period}, 1), {-7.0, 3.0, -2.3 * period});
    const std::vector<Vec3> positions =
        joined(near, shifted(near, {1e5, -4e4, 9.0})).charges.position;
    const se1p::CellList neighbours(positions, period, 3.0);
    for (const Vec3 &centre : positions) {
      // For each position: its images in range, and the sum of their offsets along z.
      std::vector<int> expected(positions.size()), found(positions.size());
      double expected_z = 0.0, found_z = 0.0;
      for (std::size_t j = 0; j < positions.size(); ++j)
        for (int image = -9; image <= 9; ++image) {
          const double z = positions[j][2] - centre[2] + image * period;
          if (std::hypot(positions[j][0] - centre[0], positions[j][1] - centre[1], z) >= 7.0)
            continue;
          ++expected[j];
          expected_z += z;
        }
      neighbours.around(centre, 7.0, [&](std::size_t j, const Vec3 &offset, double) {
        ++found[j];
        found_z += offset[2];
      });
      ASSERT_EQ(found, expected);
      ASSERT_NEAR(found_z, expected_z, 1e-10);
    }
  }
}

}    // namespace se1p::testing
