// SPDX-License-Identifier: GPL-2.0-or-later

// The plain neighbor list, against a loop over all pairs.

#include "core/pairs/atom_list.h"
#include "support/matchers.h"
#include "support/systems.h"

#include <algorithm>

namespace se1p::testing {

TEST(AtomList, HasJustThePairsWithinReach)
{
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    // From a dense heap to a vapour, whose clusters have empty slots.
    const double side = random.log_uniform(6.0, 120.0);
    const std::vector<Vec3> x =
        shifted(random_box(1 + random.below(400), {side, side, 20.0}, seed), {500.0, 0.0, -90.0})
            .charges.position;
    AtomList::Reach reach{2, {2.0, 4.5, 4.5, 3.0}, {}};
    if (seed % 2 == 1) reach.ghosts = {1.0, 2.5, 2.5, seed % 4 == 1 ? 5.0 : 0.5};

    PairSites sites;
    sites.kinds = 2;
    sites.rules = {PairSites::always, PairSites::between_molecules, PairSites::between_molecules,
                   0};
    std::vector<int> types;
    for (std::size_t i = 0; i < x.size(); ++i) {
      types.push_back(random.below(2));
      if (i % 5 == 4) continue;
      sites.atom.push_back(static_cast<int>(i));
      sites.kind.push_back(random.below(2));
      sites.molecule.push_back(random.below(3));
    }
    sites.own = random.below(static_cast<int>(sites.size()) + 1);
    for (std::uint32_t a = 0; a < sites.own; ++a)
      for (std::uint32_t b = a + 1; b < sites.size(); ++b)
        if ((a + b) % 7 == 0) sites.bonds.push_back({a, b, 0.0});

    AtomList list, threaded;
    list.build(sites, x[0].data(), types.data(), reach, 1);
    threaded.build(sites, x[0].data(), types.data(), reach, 3);
    for (std::size_t a = 0; a < sites.size(); ++a) {
      const std::vector<double> &limits = a < sites.own ? reach.own : reach.ghosts;
      std::vector<int> expected;
      for (std::size_t b = 0; b < sites.size() && !limits.empty(); ++b) {
        const int i = sites.atom[a], j = sites.atom[b];
        const double r = std::hypot(x[i][0] - x[j][0], x[i][1] - x[j][1], x[i][2] - x[j][2]);
        const bool bonded = a < sites.own && (a + b) % 7 == 0;
        if (a != b && sites.meet(a, b) && !bonded && r <= limits[2 * types[i] + types[j]])
          expected.push_back(j);
      }
      const std::vector<int> found(list.neighbors(a), list.neighbors(a) + list.count(a));
      ASSERT_THAT(found, ::testing::UnorderedElementsAreArray(expected));
      ASSERT_THAT(found, ::testing::ElementsAreArray(threaded.neighbors(a), threaded.count(a)));
    }
  }
}

}    // namespace se1p::testing
