// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/pair_histogram.h"

#include "core/pairs/search_kernel.h"
#include "core/parallel/threads.h"

#include <algorithm>
#include <map>

namespace se1p {

/// One thread's counts, by two kinds of sites and the bin. Each pair is there once, in the row of
/// its earlier site: in the first table if it counts from both sites, and else in the second.
class PairHistogram::Counter {
 public:
  Counter(const PairHistogram &whole, const PairSites &sites, const double *positions,
          const std::vector<std::size_t> &row_of, std::size_t rows) :
      whole_(whole),
      sites_(sites), positions_(positions), row_of_(row_of), rows_(rows),
      counts_(2 * rows * (rows + 1) * whole.bins_.count)
  {
  }

  /// `in_doubt` sends all pairs through add_exactly.
  void add_group(std::size_t group, bool in_doubt)
  {
    const Clusters &clusters = whole_.clusters_;
    near_.clear();
    clusters.near_groups({group, group + 1}, static_cast<float>(1.0 + 2.0 * clusters.rounding),
                         ~Clusters::Kinds{0}, near_);
    for (const bool one_way : {false, true}) {
      const BinSearch search = search_among_near(one_way, in_doubt);
      for (std::size_t slot = group * group_sites;
           boxes_.count > 0 && slot < (group + 1) * group_sites; ++slot)
        if (is_filled(slot)) add_site(search, slot, one_way);
    }
  }

  void add_exactly(std::size_t a, std::size_t b, int weight)
  {
    if (!sites_.meet(a, b)) return;
    const double *x = positions_ + std::size_t{3} * sites_.atom[a],
                 *y = positions_ + std::size_t{3} * sites_.atom[b];
    const double bin = std::sqrt(square(x[0] - y[0]) + square(x[1] - y[1]) + square(x[2] - y[2])) *
        whole_.bins_.per_width;
    if (bin < static_cast<double>(whole_.bins_.count))
      at(sites_.ghosts_are_mutual && b >= sites_.own, row_of_[sites_.kind[a]],
         row_of_[sites_.kind[b]], static_cast<std::size_t>(bin)) += weight;
  }

  std::int64_t &at(bool one_way, std::size_t first, std::size_t second, std::size_t bin)
  {
    return counts_[((one_way * rows_ + first) * (rows_ + 1) + second) * whole_.bins_.count + bin];
  }

 private:
  bool is_filled(std::size_t slot) const
  {
    return slot % cluster_sites < whole_.clusters_.filled[slot / cluster_sites];
  }

  BinSearch search_among_near(bool one_way, bool in_doubt)
  {
    const Clusters &clusters = whole_.clusters_;
    const std::size_t room = near_.size() + group_sites;

    slots_.resize(room * group_sites);
    places_.resize(slots_.size());
    scratch_.resize(slots_.size());

    boxes_.take(clusters, near_, [&](std::uint32_t group) {
      return one_way == (sites_.ghosts_are_mutual && group >= clusters.own_groups);
    });
    const auto bins = static_cast<float>(whole_.bins_.count),
               doubt = bins * static_cast<float>(clusters.rounding);
    return {&clusters,     &boxes_,        bins,           in_doubt ? std::max(doubt, 0.5F) : doubt,
            slots_.data(), places_.data(), scratch_.data()};
  }

  void add_site(const BinSearch &search, std::size_t slot, bool one_way)
  {
    const std::vector<std::uint32_t> &site_of = whole_.clusters_.site;
    const std::int32_t *columns = whole_.columns_.data(), *slots = search.slots,
                       *places = search.places;
    std::int64_t *row = &at(one_way, row_of_[sites_.kind[site_of[slot]]], 0, 0);
    for (std::size_t n = 0, count = place_pairs(search, slot); n < count; ++n)
      if (places[n] >= 0)
        ++row[columns[slots[n]] + places[n]];
      else if (is_filled(slots[n]))
        add_exactly(site_of[slot], site_of[slots[n]], 1);
  }

  const PairHistogram &whole_;
  const PairSites &sites_;
  const double *positions_;
  const std::vector<std::size_t> &row_of_;
  std::size_t rows_;
  std::vector<std::int64_t> counts_;
  std::vector<std::uint32_t> near_;
  GroupBoxes boxes_;
  std::vector<std::int32_t> slots_, places_;
  std::vector<float> scratch_;
};

void PairHistogram::count(const PairSites &sites, const double *positions,
                          const std::vector<int> &class_of, std::size_t classes, const Bins &bins,
                          int threads)
{
  bins_ = bins;
  classes_ = classes;
  counts_.assign(classes * classes * bins.count, 0.0);
  if (sites.own == 0) return;

  // The kinds of one class that also meet the same others share a row.
  std::map<std::pair<int, std::vector<std::uint8_t>>, std::size_t> known;
  std::vector<std::size_t> row_of, examples;
  for (std::size_t kind = 0; kind < sites.kinds; ++kind) {
    const std::uint8_t *rules = &sites.rules[kind * sites.kinds];
    const auto [entry, is_new] = known.emplace(
        std::pair(class_of[kind], std::vector(rules, rules + sites.kinds)), examples.size());
    if (is_new) examples.push_back(kind);
    row_of.push_back(entry->second);
  }
  const bool by_molecules =
      std::any_of(sites.rules.begin(), sites.rules.end(),
                  [](std::uint8_t rule) { return rule != 0 && rule != PairSites::always; });

  clusters_.sort(sites, positions, static_cast<double>(bins.count) / bins.per_width, 0.0, threads);
  columns_.resize(clusters_.slots());
  for (std::size_t slot = 0; slot < clusters_.slots(); ++slot) {
    const bool is_filled = slot % cluster_sites < clusters_.filled[slot / cluster_sites];
    columns_[slot] = static_cast<std::int32_t>(
        (is_filled ? row_of[sites.kind[clusters_.site[slot]]] : examples.size()) * bins.count);
  }

  std::vector<Counter> counters(threads, Counter(*this, sites, positions, row_of, examples.size()));
  share_jobs(threads, clusters_.own_groups, [&](std::size_t group, int thread) {
    counters[thread].add_group(group, by_molecules);
  });
  for (const PairSites::Bond &bond : sites.bonds)
    counters[0].add_exactly(bond.first, bond.second, -1);

  for (Counter &counter : counters)
    for (std::size_t a = 0; a < examples.size(); ++a)
      for (std::size_t b = 0; b < examples.size(); ++b) {
        if (sites.rules[examples[a] * sites.kinds + examples[b]] == 0) continue;
        double *sums =
            &counts_[(class_of[examples[a]] * classes + class_of[examples[b]]) * bins.count];
        for (std::size_t bin = 0; bin < bins.count; ++bin)
          sums[bin] +=
              static_cast<double>(counter.at(false, a, b, bin) + counter.at(false, b, a, bin) +
                                  counter.at(true, a, b, bin));
      }
}

}    // namespace se1p
