// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/hybrid_map.h"

#include "host/inner_pair_styles.h"

#include "force.h"
#include "pair.h"

namespace LAMMPS_NS {
namespace {

/// The start of PairHybrid, whose header is not installed.
struct HybridHead : Pair {
  int count;
  Pair **styles;
  double *longest_cutoffs;
  char **names;
  int *instances;
  int is_outer, has_levels;
  int **counts;      ///< of the sub-styles, by two types
  int ***members;    ///< their places in `styles`
};

/// Follows a pointer only after all before it have had the values that LAMMPS tells elsewhere.
bool is_laid_out(Force &force, const HybridHead &head, int types)
{
  const std::vector<SubStyle> found = sub_styles(force);
  if (found.front().pair == force.pair || head.count != static_cast<int>(found.size()))
    return false;
  for (int n = 0; n < head.count; ++n) {
    const char *name = force.pair_match_ptr(head.styles[n]);
    if (!name || name != head.names[n]) return false;
  }
  const auto is_flag = [](int value) { return value == 0 || value == 1; };
  return is_flag(head.has_levels) && head.allocated &&
      head.counts[1] - head.counts[0] == types + 1 &&
      head.members[1] - head.members[0] == types + 1;
}

}    // namespace

std::optional<se1p::TypePairs> types_in_hybrid(Force &force, const Pair &style, int types)
{
  const bool is_alone = &style == force.pair;
  const auto &head = reinterpret_cast<const HybridHead &>(*force.pair);
  if (!is_alone && !is_laid_out(force, head, types)) return std::nullopt;

  const auto is_set_for = [&](int i, int j) {
    for (int n = 0; n < head.counts[i][j]; ++n)
      if (head.styles[head.members[i][j][n]] == &style) return true;
    return false;
  };
  se1p::TypePairs pairs(types);
  for (int i = 1; i <= types; ++i)
    for (int j = i; j <= types; ++j)
      // LAMMPS mixes two types only if both have the same single sub-style.
      if (is_alone || (head.setflag[i][j] ? is_set_for(i, j) : is_set_for(i, i))) pairs.add(i, j);
  return pairs;
}

}    // namespace LAMMPS_NS
