// SPDX-License-Identifier: GPL-2.0-or-later

// The reference that the other tests rely on, against closed forms and brute force.

#include "support/ewald_free.h"
#include "support/matchers.h"

namespace se1p::testing {

TEST(EwaldFree, AlternatingChainHasMinusLn2AnIon)
{
  EXPECT_NEAR(ewald_free_totals(rock_salt({1, 1, 6}, 1.0)).energy / 6, -std::log(2.0), 2e-15);
}

TEST(EwaldFree, FarPotentialIsThatOfALine)
{
  const Exact far = line_of_images({30.0, 40.0, 0.7}, 2.0, 5.0);
  EXPECT_NEAR(far.potential, -std::log(10.0), 1e-15);
  EXPECT_NEAR(far.electric[0], 0.6 / 50.0, 1e-16);
}

TEST(EwaldFree, MatchesBruteForceNearAndFar)
{
  // Differences from a second point converge as 1 / n^2, and fields do too.
  const Vec3 other{0.3, 0.0, 0.1};
  for (const double rho : {0.0, 0.4, 1.41, 1.42, 2.5}) {
    const Vec3 at{0.6 * rho, 0.8 * rho, 0.37};
    double potential = 0.0, radial = 0.0, axial = 0.0, zz = 0.0;
    for (int n = 200000; n >= 0; --n)
      for (const int image : {n, -n - 1}) {
        const double z = at[2] + image, r = std::hypot(rho, z), z_other = other[2] + image,
                     r_other = std::hypot(other[0], z_other);
        potential += 1.0 / r - 1.0 / r_other;
        radial += 1.0 / (r * r * r);
        axial += z / (r * r * r);
        zz += 0.5 * (z * z / (r * r * r) - z_other * z_other / (r_other * r_other * r_other));
      }
    const Exact exact = line_of_images(at, 1.0), exact_other = line_of_images(other, 1.0);
    EXPECT_NEAR(exact.potential - exact_other.potential, potential, 1e-9) << rho;
    EXPECT_NEAR(exact.virial[2] - exact_other.virial[2], zz, 1e-9) << rho;
    EXPECT_LT(largest_difference(exact.electric, Vec3{radial * at[0], radial * at[1], axial}), 1e-9)
        << rho;
  }
}

}    // namespace se1p::testing
