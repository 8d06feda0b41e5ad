// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/green/potential_matrix.h"
#include "support/ewald_free.h"

#include <gtest/gtest.h>

namespace se1p::testing {

TEST(PotentialMatrix, IsTheEwaldFreeSumLessTheRealSpaceOne)
{
  const Communicator comm(MPI_COMM_SELF);
  constexpr double xi = 0.35;
  constexpr std::size_t count = 40;
  Settings settings;
  settings.radius = 7.0;
  settings.threads = 3;
  for (const Vec3 &size :
       {Vec3{10, 10, 0.7}, Vec3{20, 15, 25}, Vec3{3, 3, 900}, Vec3{4000, 20, 30}, Vec3{0, 0, 12}}) {
    SCOPED_TRACE(size[2]);
    std::vector<Vec3> positions = random_box(count, size, 3).charges.position;
    positions[1] = {positions[0][0], positions[0][1], positions[0][2] + 7.5 * size[2]};
    std::vector<std::vector<double>> matrix(count, std::vector<double>(count, 1.0));
    std::vector<double *> rows(count);
    for (std::size_t i = 0; i < count; ++i) rows[i] = matrix[i].data();
    add_potential_matrix(comm, positions, size[2], xi, settings, rows.data());

    for (std::size_t j = 0; j < count; ++j) {
      System unit{{positions, std::vector<double>(count), {}}, size[2]};
      unit.charges.charge[j] = 1.0;
      const std::vector<Exact> whole = ewald_free(unit, sample_of(unit, count), settings.radius);
      for (std::size_t i = 0; i < count; ++i) {
        const double self = i == j ? 2.0 * xi / std::sqrt(M_PI) : 0.0;
        ASSERT_NEAR(matrix[i][j] - 1.0,
                    whole[i].potential - real_space(unit, i, xi, 20.0).potential + self, 1e-10);
        ASSERT_EQ(matrix[i][j], matrix[j][i]);
      }
    }
  }
}

}    // namespace se1p::testing
