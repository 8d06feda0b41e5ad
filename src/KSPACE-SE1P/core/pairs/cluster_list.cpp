// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/cluster_list.h"

#include "core/pairs/pair_kernels.h"
#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace se1p {
namespace {

/// Where a thread's share of the work is cut. The last parts are small, for others to help with.
constexpr std::array<double, 5> part_ends{0.5, 0.75, 0.875, 0.9375, 1.0};

constexpr std::uint16_t all_pairs = 0xffff;
constexpr unsigned smooth_shift = 16;
/// The pairs j <= i of a cluster with itself.
constexpr std::uint16_t lower_triangle = 0xf731;

Clusters::Kinds joined(const std::vector<Clusters::Kinds> &by_kind, const PairSites &sites,
                       const Clusters &clusters, std::size_t cluster)
{
  Clusters::Kinds all = 0;
  for (std::size_t n = 0; n < cluster_sites; ++n)
    all |= by_kind[sites.kind[clusters.site[cluster * cluster_sites + n]]];
  return all;
}

}    // namespace

/// Makes the rows of one part.
class ClusterList::Builder {
 public:
  Builder(ClusterList &list, Part &part, int thread, const PairSites &sites,
          const Clusters &clusters, double buffer) :
      list_(list),
      part_(part), scratch_(list.scratch_[thread]), sites_(sites), clusters_(clusters),
      cutoff_(static_cast<float>(1.0 + clusters.rounding)), buffer_(static_cast<float>(buffer))
  {
    part_.rows.clear();
    part_.partners.clear();
    part_.masks.clear();
    scratch_.left_out.resize(clusters.size());
  }

  void build()
  {
    number_groups();
    for (std::size_t group = part_.own.begin; group < part_.own.end; ++group) add_group(group);
  }

 private:
  void number_groups()
  {
    std::vector<std::uint32_t> &place_of = scratch_.place_of;
    place_of.assign(clusters_.size() / group_clusters, list_.parts_.size() == 1 ? 1 : 0);
    for (std::size_t group = part_.own.begin; group < part_.own.end; ++group) {
      place_of[group] = 1;
      for (const std::uint32_t other : list_.near_groups_[group]) place_of[other] = 1;
    }
    part_.groups.clear();
    for (std::size_t group = 0; group < place_of.size(); ++group) {
      if (place_of[group] == 0) continue;
      place_of[group] = part_.groups.size();
      part_.groups.push_back(group);
    }
  }

  std::uint32_t place_of(std::uint32_t cluster) const
  {
    return scratch_.place_of[cluster / group_clusters] * group_clusters + cluster % group_clusters;
  }

  void add_group(std::size_t group)
  {
    const std::size_t first = group * group_clusters;
    const std::vector<std::uint32_t> &groups = list_.near_groups_[group];
    const std::size_t room = round_up(groups.size() * group_clusters, group_sites) + group_sites;
    if (scratch_.found.size() < room) {
      scratch_.candidates.resize(room);
      scratch_.found.resize(room);
      scratch_.distances.resize(room * cluster_sites);
    }
    for (std::size_t n = 0; n < groups.size() * group_clusters; ++n)
      scratch_.candidates[n] = groups[n / group_clusters] * group_clusters + n % group_clusters;

    // A pair of clusters belongs to the row of the first.
    for (std::size_t cluster = first; cluster < first + group_clusters; ++cluster) {
      scratch_.left_out[cluster] = lower_triangle;
      if (clusters_.filled[cluster] > 0) add_row(cluster, groups.size() * group_clusters);
      scratch_.left_out[cluster] = all_pairs;
    }
    std::fill_n(&scratch_.left_out[first], group_clusters, 0);
  }

  void add_row(std::size_t cluster, std::size_t candidates)
  {
    std::uint32_t *left_out = scratch_.left_out.data();
    const Pairs *first_bond = list_.bonds_.data() + list_.bonds_before_[cluster],
                *last_bond = list_.bonds_.data() + list_.bonds_before_[cluster + 1];
    for (const Pairs *bond = first_bond; bond != last_bond; ++bond)
      left_out[bond->other] |= bond->bits;

    std::uint32_t *found = scratch_.found.data();
    const std::size_t near = find_partners(
        clusters_, cluster,
        {scratch_.candidates.data(), candidates, cutoff_, buffer_, scratch_.distances.data()},
        found);
    const Clusters::Kinds meets = joined(list_.meets_, sites_, clusters_, cluster);
    const Clusters::Kinds restricted = clusters_.filled[cluster] < cluster_sites
        ? ~Clusters::Kinds{0}
        : joined(list_.restricted_, sites_, clusters_, cluster) | Clusters::vacancy;
    const Clusters::Kinds *kinds = clusters_.kinds.data();
    scratch_.masked.clear();
    std::size_t plain = 0;
    for (std::size_t n = 0; n < near; ++n) {
      const std::uint32_t entry = found[n], other = entry >> shell_bits;
      if ((left_out[other] | (kinds[other] & restricted)) != 0) {
        if ((kinds[other] & meets) == 0) continue;
        std::uint32_t bits = left_out[other];
        if ((kinds[other] & restricted) != 0) bits |= all_pairs ^ allowed_pairs(cluster, other);
        if (bits != 0) {
          if ((bits & all_pairs) != all_pairs) scratch_.masked.push_back({other, bits});
          continue;
        }
      }
      found[plain++] = entry;
    }
    for (const Pairs *bond = first_bond; bond != last_bond; ++bond) left_out[bond->other] = 0;
    if (plain + scratch_.masked.size() > 0) write_row(cluster, plain);
  }

  std::uint16_t allowed_pairs(std::size_t cluster, std::size_t other) const
  {
    const std::uint32_t *own = &clusters_.site[cluster * cluster_sites],
                        *others = &clusters_.site[other * cluster_sites];
    unsigned bits = 0;
    for (unsigned i = 0; i < clusters_.filled[cluster]; ++i)
      for (unsigned j = 0; j < clusters_.filled[other]; ++j)
        bits |= static_cast<unsigned>(sites_.meet(own[i], others[j])) << (cluster_sites * i + j);
    return bits;
  }

  void write_row(std::uint32_t cluster, std::size_t plain)
  {
    // Blanks among the masked partners make the row a whole number of quads.
    std::vector<Pairs> &masked = scratch_.masked;
    while ((masked.size() + plain) % group_clusters != 0) masked.push_back({cluster, all_pairs});
    const auto quads_of = [](std::size_t count) {
      return static_cast<std::uint32_t>(parts_of(count, group_clusters));
    };
    Row row{
        part_.partners.size(), part_.masks.size(), place_of(cluster), quads_of(masked.size()), {}};
    part_.partners.resize(row.first_partner + masked.size() + plain);
    constexpr std::array<std::uint16_t, cluster_sites> full{all_pairs, all_pairs, all_pairs,
                                                            all_pairs};
    part_.masks.resize(row.first_mask + row.masked_quads, {full, full});
    std::uint32_t *partners = &part_.partners[row.first_partner];
    for (std::size_t n = 0; n < masked.size(); ++n) {
      partners[n] = masked[n].other;
      QuadMask &mask = part_.masks[row.first_mask + n / group_clusters];
      const unsigned place = cluster_sites * (n % group_clusters);
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        const std::uint32_t bits = masked[n].bits >> (cluster_sites * i);
        mask.summed[i] ^= (bits & 0xfU) << place;
        mask.bare[i] ^= (bits >> smooth_shift & 0xfU) << place;
      }
    }

    // A counting sort. Most partners are in shell 0, so that is split off first, with no branch.
    std::uint32_t *found = scratch_.found.data();
    std::size_t end = masked.size(), outer = 0;
    for (std::size_t n = 0; n < plain; ++n) {
      const std::uint32_t entry = found[n], beyond = entry % shells != 0 ? 1 : 0;
      partners[end] = entry >> shell_bits;
      found[outer] = entry;
      end += 1 - beyond;
      outer += beyond;
    }
    std::array<std::uint32_t, shells> next{};
    for (std::size_t n = 0; n < outer; ++n) ++next[found[n] % shells];
    for (int shell = 0; shell < shells; ++shell) {
      end += std::exchange(next[shell], end);
      row.quads[shell] = quads_of(end);
    }
    for (std::size_t n = 0; n < outer; ++n)
      partners[next[found[n] % shells]++] = found[n] >> shell_bits;
    if (list_.parts_.size() > 1)
      std::transform(partners, partners + end, partners,
                     [this](std::uint32_t other) { return place_of(other); });
    part_.rows.push_back(row);
  }

  const ClusterList &list_;
  Part &part_;
  Scratch &scratch_;
  const PairSites &sites_;
  const Clusters &clusters_;
  float cutoff_, buffer_;
};

ClusterList::ClusterList(int threads) :
    parts_(threads == 1 ? 1 : threads * part_ends.size()), scratch_(threads)
{
}

void ClusterList::build(const PairSites &sites, const Clusters &clusters, double buffer,
                        double smooth_end)
{
  note_rules(sites);
  sort_bonds(sites, clusters, buffer, smooth_end);
  find_near_groups(sites, clusters, buffer);
  cut_into_parts();
  share_jobs(static_cast<int>(scratch_.size()), parts_.size(), [&](std::size_t part, int thread) {
    Builder(*this, parts_[part], thread, sites, clusters, buffer).build();
  });
}

Clusters::Kinds ClusterList::partner_kinds(const PairSites &sites, const Clusters &clusters,
                                           std::size_t group) const
{
  Clusters::Kinds kinds = 0;
  for (std::size_t n = 0; n < group_clusters; ++n)
    kinds |= joined(meets_, sites, clusters, group * group_clusters + n);
  return kinds;
}

void ClusterList::find_near_groups(const PairSites &sites, const Clusters &clusters, double buffer)
{
  const float reach = static_cast<float>(1.0 + clusters.rounding) + static_cast<float>(buffer);
  near_groups_.resize(clusters.own_groups);
  share_jobs(static_cast<int>(scratch_.size()), near_groups_.size(), [&](std::size_t group, int) {
    near_groups_[group].clear();
    clusters.near_groups(group, reach, partner_kinds(sites, clusters, group), near_groups_[group]);
  });
}

/// The work of a group is taken to be the number of groups near it.
void ClusterList::cut_into_parts()
{
  double total = 0.0, before = 0.0;
  for (const auto &near : near_groups_) total += static_cast<double>(near.size());
  const double share = total / static_cast<double>(scratch_.size());
  std::size_t group = 0;
  for (std::size_t n = 0; n < parts_.size(); ++n) {
    const std::size_t thread = n / part_ends.size();
    const double end = share * (static_cast<double>(thread) + part_ends[n % part_ends.size()]);
    parts_[n].own.begin = group;
    while (group < near_groups_.size() && before < end)
      before += static_cast<double>(near_groups_[group++].size());
    parts_[n].own.end = group;
  }
  parts_.back().own.end = near_groups_.size();
}

void ClusterList::note_rules(const PairSites &sites)
{
  meets_.assign(sites.kinds, 0);
  restricted_.assign(sites.kinds, 0);
  for (std::size_t a = 0; a < sites.kinds; ++a)
    for (std::size_t b = 0; b < sites.kinds; ++b) {
      const std::uint8_t rule = sites.rules[a * sites.kinds + b];
      if (rule != 0) meets_[a] |= Clusters::bit_of(b);
      if (rule != PairSites::always) restricted_[a] |= Clusters::bit_of(b);
    }
}

void ClusterList::sort_bonds(const PairSites &sites, const Clusters &clusters, double buffer,
                             double smooth_end)
{
  const double smooth_reach = smooth_end - buffer - clusters.rounding;
  const auto slots_of = [&](const PairSites::Bond &bond) -> std::pair<unsigned, unsigned> {
    return std::minmax(clusters.slot_of[bond.first], clusters.slot_of[bond.second]);
  };
  bonds_before_.assign(clusters.size() + 1, 0);
  for (const PairSites::Bond &bond : sites.bonds)
    ++bonds_before_[slots_of(bond).first / cluster_sites];
  std::partial_sum(bonds_before_.begin(), bonds_before_.end(), bonds_before_.begin());
  bonds_.resize(sites.bonds.size());
  other_bonds_.clear();
  for (const PairSites::Bond &bond : sites.bonds) {
    const auto [i, j] = slots_of(bond);
    const bool listed = j != Clusters::no_slot;
    double r2 = listed ? 0.0 : HUGE_VAL;
    for (const Buffer<float> &x : clusters.coordinates) r2 += listed ? square(x[i] - x[j]) : 0.0;
    const bool smooth = bond.factor == 0.0 && smooth_reach > 0.0 && r2 < square(smooth_reach);
    if (!smooth && (smooth_end > 0.0 || bond.factor != 0.0)) other_bonds_.push_back(bond);
    const unsigned bit =
        i % cluster_sites * cluster_sites + j % cluster_sites + (smooth ? smooth_shift : 0);
    bonds_[--bonds_before_[i / cluster_sites]] =
        listed ? Pairs{static_cast<std::uint32_t>(j / cluster_sites), 1U << bit} : Pairs{0, 0};
  }
}

std::size_t ClusterList::memory_bytes() const
{
  return bytes_of(parts_, scratch_, near_groups_, meets_, restricted_, bonds_before_, bonds_,
                  other_bonds_);
}

}    // namespace se1p
