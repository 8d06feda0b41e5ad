// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/atom_list.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>

namespace se1p {

void AtomList::build(const PairSites &sites, const double *positions, const int *types,
                     const Reach &reach, int threads)
{
  const auto longest_of = [](const std::vector<double> &list) {
    return list.empty() ? 0.0 : *std::max_element(list.begin(), list.end());
  };
  const double of_ghosts = longest_of(reach.ghosts);
  const double longest = std::max(longest_of(reach.own), of_ghosts);
  found_.resize(threads);
  for (std::vector<Entry> &entries : found_) entries.clear();
  if (sites.size() == 0 || longest == 0.0) return sort_entries(sites);

  std::vector<Entry> bonded;
  for (const PairSites::Bond &bond : sites.bonds) {
    bonded.push_back({bond.first, bond.second});
    if (bond.second < sites.own) bonded.push_back({bond.second, bond.first});
  }
  std::sort(bonded.begin(), bonded.end());

  clusters_.sort(sites, positions, longest, HUGE_VAL, threads);
  const std::size_t groups = of_ghosts > 0.0 ? clusters_.groups() : clusters_.own_groups;
  in_parallel(threads, [&](int part) {
    std::vector<Entry> entries = std::move(found_[part]);    // away from the others' cache lines
    const auto add = [&](const Entry &entry, double r2) {
      const std::vector<double> &limits = entry.site < sites.own ? reach.own : reach.ghosts;
      const std::size_t pair =
          types[sites.atom[entry.site]] * reach.types + types[sites.atom[entry.other]];
      if (!limits.empty() && r2 <= square(limits[pair]) &&
          !std::binary_search(bonded.begin(), bonded.end(), entry))
        entries.push_back(entry);
    };
    std::vector<std::uint32_t> near;
    const Range range = share_of(groups, part, threads);
    for (std::size_t group = range.begin; group < range.end; ++group) {
      const double share = group < clusters_.own_groups ? 1.0 : of_ghosts / longest;
      clusters_.for_pairs(group, static_cast<float>(share + clusters_.rounding),
                          ~Clusters::Kinds{0}, near, [&](std::uint32_t a, std::uint32_t b) {
                            if (!sites.meet(a, b)) return;
                            const double *p = positions + std::size_t{3} * sites.atom[a],
                                         *q = positions + std::size_t{3} * sites.atom[b];
                            const double r2 =
                                square(p[0] - q[0]) + square(p[1] - q[1]) + square(p[2] - q[2]);
                            add({a, b}, r2);
                            add({b, a}, r2);
                          });
    }
    found_[part] = std::move(entries);
  });
  sort_entries(sites);
}

void AtomList::sort_entries(const PairSites &sites)
{
  starts_.assign(sites.size() + 2, 0);
  for (const std::vector<Entry> &entries : found_)
    for (const Entry &entry : entries) ++starts_[entry.site + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  atoms_.resize(starts_.back());
  for (const std::vector<Entry> &entries : found_)
    for (const Entry &entry : entries) atoms_[starts_[entry.site + 1]++] = sites.atom[entry.other];
}

}    // namespace se1p
