// SPDX-License-Identifier: GPL-2.0-or-later

#include "coulomb_pairs.h"

#include "force.h"
#include "neighbor.h"
#include "pair.h"

#include <algorithm>

using namespace LAMMPS_NS;

std::vector<CoulombPairs::Style> CoulombPairs::styles() const
{
  std::vector<Style> all;
  if (!utils::strmatch(force->pair_style, "^hybrid")) {
    all.push_back({force->pair, force->pair_style});
  } else {
    // The hybrid's header is not installed. These patterns match all names but the hybrid's own,
    // and a single match is returned whichever number is asked for.
    for (const char *pattern : {"^[^h]", "^h[^y]"})
      for (int number = 1;; ++number) {
        Pair *pair = force->pair_match(pattern, 0, number);
        if (!pair || (!all.empty() && all.back().pair == pair)) break;
        all.push_back({pair, force->pair_match_ptr(pair)});
      }
  }
  const auto is_other = [](const Style &style) {
    return !style.pair->ewaldflag && !style.pair->pppmflag;
  };
  all.erase(std::remove_if(all.begin(), all.end(), is_other), all.end());
  return all;
}

std::string CoulombPairs::unable_to_restart() const
{
  for (const Style &style : styles()) {
    const auto named = [&](const char *pattern) { return utils::strmatch(style.name, pattern); };
    // A tabulated style has g_ewald built in, and these accelerators keep a copy of their own.
    if (!(named("/long") || named("/streitz")) || named("/gpu") || named("/intel") ||
        style.pair->kokkosable)
      return style.name;
  }
  return "";
}

void CoulombPairs::restart() const
{
  for (const Style &style : styles()) restart(*style.pair);
}

void CoulombPairs::restart(Pair &pair) const
{
  // The style asks for a neighbor list again, though it has one. A request that was left for the
  // next run could outlive the style. Its header is not installed, but Pointers is its only base.
  const int requests = neighbor->nrequest;
  pair.init_style();
  while (neighbor->nrequest > requests) {
    NeighRequest *&request = neighbor->requests[--neighbor->nrequest];
    delete reinterpret_cast<Pointers *>(request);
    request = nullptr;
  }
}

bool CoulombPairs::drop_misplaced_tables(double cutoff) const
{
  bool dropped = false;
  for (const Style &style : styles())
    if (style.pair->ncoultablebits > 0 && table_start(*style.pair) >= cutoff) {
      style.pair->ncoultablebits = 0;
      dropped = true;
    }
  return dropped;
}

double CoulombPairs::table_start(const Pair &pair)
{
  struct Access : Pair {
    static constexpr double Pair::*member() { return &Access::tabinner; }
  };
  return pair.*Access::member();
}
