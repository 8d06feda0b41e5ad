// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/cluster_list.h"

#include "core/pairs/search_kernel.h"
#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>

namespace se1p {
namespace {

/// Threads take turns at this many groups, which evens out their work.
constexpr std::size_t groups_a_turn = 4;

constexpr std::uint16_t all_pairs = 0xffff;
constexpr unsigned smooth_shift = 16;
/// The pairs j <= i of a cluster with itself.
constexpr std::uint16_t lower_triangle = 0xf731;

}    // namespace

/// Makes the rows of one thread.
class ClusterList::Builder {
 public:
  Builder(ClusterList &list, int thread, const PairSites &sites, const Clusters &clusters,
          double buffer) :
      list_(list),
      part_(list.parts_[thread]), scratch_(list.scratch_[thread]), sites_(sites),
      clusters_(clusters), cutoff_(static_cast<float>(1.0 + clusters.rounding)),
      buffer_(static_cast<float>(buffer))
  {
    part_.rows.clear();
    part_.partners.clear();
    part_.masks.clear();
    scratch_.left_out.assign(clusters.size(), 0);
  }

  void add_group(std::size_t group)
  {
    const std::size_t first = group * group_clusters;
    Clusters::Kinds wanted = 0;
    for (std::size_t n = 0; n < group_clusters; ++n) wanted |= joined(list_.meets_, first + n);
    std::vector<std::uint32_t> &groups = scratch_.groups;
    groups.clear();
    clusters_.near_groups(group, cutoff_ + buffer_, wanted, groups);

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
      if (clusters_.filled[cluster] > 0) add_row(cluster);
      scratch_.left_out[cluster] = all_pairs;
    }
    std::fill_n(&scratch_.left_out[first], group_clusters, 0);
  }

 private:
  Clusters::Kinds joined(const std::vector<Clusters::Kinds> &by_kind, std::size_t cluster) const
  {
    Clusters::Kinds all = 0;
    for (std::size_t n = 0; n < cluster_sites; ++n)
      all |= by_kind[sites_.kind[clusters_.site[cluster * cluster_sites + n]]];
    return all;
  }

  void add_row(std::size_t cluster)
  {
    std::uint32_t *left_out = scratch_.left_out.data();
    const Pairs *first_bond = list_.bonds_.data() + list_.bonds_before_[cluster],
                *last_bond = list_.bonds_.data() + list_.bonds_before_[cluster + 1];
    for (const Pairs *bond = first_bond; bond != last_bond; ++bond)
      left_out[bond->other] |= bond->bits;

    std::uint32_t *found = scratch_.found.data();
    const std::size_t near =
        find_partners(clusters_, cluster,
                      {scratch_.candidates.data(), scratch_.groups.size() * group_clusters, cutoff_,
                       buffer_, scratch_.distances.data()},
                      found);
    const Clusters::Kinds meets = joined(list_.meets_, cluster);
    const Clusters::Kinds restricted = clusters_.filled[cluster] < cluster_sites
        ? ~Clusters::Kinds{0}
        : joined(list_.restricted_, cluster) | Clusters::vacancy;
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
      return static_cast<std::uint32_t>((count + group_clusters - 1) / group_clusters);
    };
    Row row{part_.partners.size(), part_.masks.size(), cluster, quads_of(masked.size()), {}};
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
    part_.rows.push_back(row);
  }

  const ClusterList &list_;
  Part &part_;
  Scratch &scratch_;
  const PairSites &sites_;
  const Clusters &clusters_;
  float cutoff_, buffer_;
};

void ClusterList::build(const PairSites &sites, const Clusters &clusters, double buffer,
                        bool coulomb)
{
  note_rules(sites);
  sort_bonds(sites, clusters, buffer, coulomb);
  const int threads = static_cast<int>(parts_.size());
  in_parallel(threads, [&](int thread) {
    Builder builder(*this, thread, sites, clusters, buffer);
    for (std::size_t group = 0; group < clusters.own_groups; ++group)
      if (static_cast<int>(group / groups_a_turn % threads) == thread) builder.add_group(group);
  });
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
                             bool coulomb)
{
  const double smooth_reach = coulomb ? 1.0 - buffer - clusters.rounding : 0.0;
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
    double r2 = 0.0;
    for (const Buffer<float> &x : clusters.coordinates) r2 += square(x[i] - x[j]);
    const bool smooth = bond.factor == 0.0 && smooth_reach > 0.0 && r2 < square(smooth_reach);
    if (!smooth && (coulomb || bond.factor != 0.0)) other_bonds_.push_back(bond);
    bonds_[--bonds_before_[i / cluster_sites]] = {static_cast<std::uint32_t>(j / cluster_sites),
                                                  1U << (i % cluster_sites * cluster_sites +
                                                         j % cluster_sites +
                                                         (smooth ? smooth_shift : 0))};
  }
}

std::size_t ClusterList::memory_bytes() const
{
  std::size_t bytes = bytes_of(meets_, restricted_, bonds_before_, bonds_, other_bonds_);
  for (const Part &part : parts_) bytes += bytes_of(part.rows, part.partners, part.masks);
  for (const Scratch &s : scratch_)
    bytes += bytes_of(s.groups, s.candidates, s.found, s.distances, s.left_out, s.masked);
  return bytes;
}

}    // namespace se1p
