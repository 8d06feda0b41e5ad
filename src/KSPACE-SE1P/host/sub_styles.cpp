// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/sub_styles.h"

#include "force.h"
#include "pair.h"

namespace LAMMPS_NS {

std::vector<SubStyle> coulomb_sub_styles(Force &force)
{
  std::vector<SubStyle> found;
  // The hybrid's header is not installed. These patterns match all names but the hybrid's own,
  // and a single match is returned whichever number is asked for.
  const Pair *last = nullptr;
  for (const char *pattern : {"^[^h]", "^h[^y]"})
    for (int number = 1;; ++number) {
      Pair *pair = force.pair_match(pattern, 0, number);
      if (!pair || pair == last) break;
      last = pair;
      if (pair->ewaldflag || pair->pppmflag) found.push_back({pair, force.pair_match_ptr(pair)});
    }
  if (found.empty()) found.push_back({force.pair, force.pair_style});
  return found;
}

}    // namespace LAMMPS_NS
