// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/cluster_list.h"

#include "core/parallel/threads.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace se1p {
namespace {

/// Where a thread's share of the work is cut. The last parts are small, for others to help with.
constexpr std::array<double, 5> part_ends{0.5, 0.75, 0.875, 0.9375, 1.0};

constexpr std::size_t most_patch_groups = 6;

constexpr std::uint32_t all_pairs = 0xf, smooth_shift = 4;
/// The place of a group that a part does not touch.
constexpr std::uint32_t absent = ~std::uint32_t{0};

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
          const Clusters &clusters) :
      list_(list),
      part_(part), scratch_(list.scratch_[thread]), sites_(sites), clusters_(clusters)
  {
    part_.rows.clear();
    part_.masks.clear();
    scratch_.bonded.resize(clusters.slots());
  }

  void build()
  {
    number_groups();
    for (std::size_t patch = part_.patches.begin; patch < part_.patches.end; ++patch)
      add_patch(patch);
  }

 private:
  void number_groups()
  {
    std::vector<std::uint32_t> &place_of = scratch_.place_of;
    const bool has_all = list_.parts_.size() == 1;
    place_of.assign(clusters_.groups(), has_all ? 0 : absent);
    std::fill_n(place_of.data() + part_.own.begin, part_.own.size(), 0);
    for (std::size_t patch = part_.patches.begin; !has_all && patch < part_.patches.end; ++patch)
      for (const std::uint32_t other : list_.near_groups_[patch]) place_of[other] = 0;
    part_.groups.clear();
    scratch_.plain.resize(place_of.size());
    for (std::size_t group = 0; group < place_of.size(); ++group) {
      if (place_of[group] == absent) continue;
      place_of[group] = part_.groups.size();
      part_.groups.push_back(group);
      unsigned filled = 0;
      for (std::size_t n = 0; n < group_clusters; ++n)
        filled |= ((1U << clusters_.filled[group * group_clusters + n]) - 1) << (n * cluster_sites);
      scratch_.plain[group] = filled;
    }
  }

  std::uint32_t place_of(std::size_t slot) const
  {
    return scratch_.place_of[slot / group_sites] * group_sites + slot % group_sites;
  }

  void add_patch(std::size_t patch)
  {
    const std::vector<std::uint32_t> &groups = list_.near_groups_[patch];
    scratch_.near.take(clusters_, groups, [](std::uint32_t) { return true; });
    if (const std::size_t room = groups.size() * group_sites + batch;
        scratch_.found.size() < room) {
      scratch_.nearer.resize(groups.size() + batch);
      scratch_.found.resize(room);
    }
    Clusters::Kinds near_kinds = 0;
    for (const std::uint32_t other : groups)
      for (std::size_t n = 0; n < group_clusters; ++n)
        near_kinds |= clusters_.kinds[other * group_clusters + n];

    const Range &own = list_.patches_[patch];
    for (std::size_t cluster = own.begin * group_clusters; cluster < own.end * group_clusters;
         ++cluster) {
      // A pair belongs to the row of its first site, so these are the partners of no later row.
      scratch_.plain[cluster / group_clusters] &=
          ~(all_pairs << (cluster % group_clusters * cluster_sites));
      if (clusters_.filled[cluster] > 0) add_row(cluster, near_kinds);
    }
  }

  void add_row(std::size_t cluster, Clusters::Kinds near_kinds)
  {
    take_bonded(cluster);
    // This takes the bonded sites out of the search, and then puts them back.
    const auto toggle_bonded = [this, cluster] {
      for (const Pairs &pairs : scratch_.masked)
        if (pairs.slot / cluster_sites != cluster)
          scratch_.plain[pairs.slot / group_sites] ^= 1U << pairs.slot % group_sites;
    };
    toggle_bonded();
    std::size_t plain =
        find_partners({clusters_, scratch_.near, list_.reach_, list_.shell_of_,
                       scratch_.plain.data(), scratch_.place_of.data(), scratch_.nearer.data()},
                      cluster, scratch_.found.data());
    toggle_bonded();

    const Clusters::Kinds restricted = clusters_.filled[cluster] < cluster_sites
        ? ~Clusters::Kinds{0}
        : joined(list_.restricted_, sites_, clusters_, cluster);
    if ((restricted & (near_kinds | clusters_.kinds[cluster])) != 0)
      plain = apply_rules(cluster, restricted, plain);
    std::vector<Pairs> &masked = scratch_.masked;
    masked.erase(
        std::remove_if(masked.begin(), masked.end(),
                       [](const Pairs &pairs) { return (pairs.bits & all_pairs) == all_pairs; }),
        masked.end());
    if (plain + masked.size() > 0) write_row(cluster, plain);
  }

  /// Begins the masked partners with the cluster's own sites, and those that are bonded to them.
  void take_bonded(std::size_t cluster)
  {
    std::vector<Pairs> &masked = scratch_.masked;
    std::uint8_t *bonded = scratch_.bonded.data();
    masked.clear();
    for (std::size_t j = 1; j < clusters_.filled[cluster]; ++j) {
      const auto slot = static_cast<std::uint32_t>(cluster * cluster_sites + j);
      masked.push_back({slot, 0});
      bonded[slot] = all_pairs << j & all_pairs;
    }
    for (std::size_t n = list_.bonds_before_[cluster]; n < list_.bonds_before_[cluster + 1]; ++n) {
      const Pairs bond = list_.bonds_[n];
      if (bonded[bond.slot] == 0) {
        if (bond.bits == 0 || !may_be_near(cluster, bond.slot)) continue;
        masked.push_back({bond.slot, 0});
      }
      bonded[bond.slot] |= bond.bits;
    }
    for (Pairs &pairs : masked) pairs.bits = std::exchange(bonded[pairs.slot], 0);
  }

  bool may_be_near(std::size_t cluster, std::size_t slot) const
  {
    double r2 = 0.0;
    for (const Buffer<float> &x : clusters_.coordinates)
      r2 += square(x[slot] - x[cluster * cluster_sites]);
    return r2 <= square(Clusters::widest + list_.reach_) &&
        scratch_.place_of[slot / group_sites] != absent;
  }

  /// Masks the pairs that do not meet, and returns how many of the found partners are left.
  std::size_t apply_rules(std::size_t cluster, Clusters::Kinds restricted, std::size_t count)
  {
    for (Pairs &pairs : scratch_.masked) pairs.bits |= pairs_left_out(cluster, pairs.slot);
    std::size_t plain = 0;
    for (std::size_t n = 0; n < count; ++n) {
      const std::uint32_t entry = scratch_.found[n], place = entry >> shell_bits;
      const std::uint32_t slot =
          part_.groups[place / group_sites] * group_sites + place % group_sites;
      const std::uint32_t bits = (clusters_.kinds[slot / cluster_sites] & restricted) != 0
          ? pairs_left_out(cluster, slot)
          : 0;
      if (bits == 0)
        scratch_.found[plain++] = entry;
      else
        scratch_.masked.push_back({slot, bits});
    }
    return plain;
  }

  std::uint32_t pairs_left_out(std::size_t cluster, std::size_t slot) const
  {
    const std::uint32_t *own = &clusters_.site[cluster * cluster_sites];
    std::uint32_t bits = all_pairs;
    for (unsigned i = 0; i < clusters_.filled[cluster]; ++i)
      bits ^= static_cast<unsigned>(sites_.meet(own[i], clusters_.site[slot])) << i;
    return bits;
  }

  void write_row(std::size_t cluster, std::size_t plain)
  {
    const std::vector<Pairs> &masked = scratch_.masked;
    const std::size_t count = masked.size() + plain;
    Row row{used_,
            part_.masks.size(),
            static_cast<std::uint32_t>(place_of(cluster * cluster_sites) / cluster_sites),
            static_cast<std::uint32_t>(masked.size()),
            {}};
    if (const std::size_t room = used_ + count + batch; part_.partners.size() < room)
      part_.partners.resize(room);
    std::uint32_t *partners = &part_.partners[used_];
    used_ += round_up(count, batch);

    constexpr std::array<std::uint16_t, cluster_sites> full{0xffff, 0xffff, 0xffff, 0xffff};
    part_.masks.resize(row.first_mask + parts_of(masked.size(), batch), {full, full});
    for (std::size_t n = 0; n < masked.size(); ++n) {
      partners[n] = place_of(masked[n].slot) * block_size;
      Masks &mask = part_.masks[row.first_mask + n / batch];
      for (std::size_t i = 0; i < cluster_sites; ++i) {
        const std::uint32_t bits = masked[n].bits >> i;
        mask.summed[i] ^= (bits & 1U) << n % batch;
        mask.bare[i] ^= (bits >> smooth_shift & 1U) << n % batch;
      }
    }
    row.ends.fill(row.masked);
    sort_partners(scratch_.found.data(), plain, partners + masked.size(), row.ends.data());
    std::fill_n(partners + count, batch, part_.blank());
    part_.rows.push_back(row);
  }

  const ClusterList &list_;
  Part &part_;
  Scratch &scratch_;
  const PairSites &sites_;
  const Clusters &clusters_;
  std::size_t used_ = 0;    ///< of the part's partners
};

ClusterList::ClusterList(int threads) :
    parts_(threads == 1 ? 1 : threads * part_ends.size()), scratch_(threads)
{
}

void ClusterList::build(const PairSites &sites, const Clusters &clusters, double buffer,
                        double smooth_end)
{
  cutoff_ = static_cast<float>(1.0 + clusters.rounding);
  reach_ = cutoff_ + static_cast<float>(buffer);
  shell_of_.slope = static_cast<float>((shells - 1) / (buffer * (2.0 * cutoff_ + buffer)));
  shell_of_.at_zero = 1.0F - shell_of_.slope * cutoff_ * cutoff_;
  note_rules(sites);
  sort_bonds(sites, clusters, buffer, smooth_end);
  find_near_groups(sites, clusters);
  cut_into_parts();
  share_jobs(static_cast<int>(scratch_.size()), parts_.size(), [&](std::size_t part, int thread) {
    Builder(*this, parts_[part], thread, sites, clusters).build();
  });
}

Clusters::Kinds ClusterList::partner_kinds(const PairSites &sites, const Clusters &clusters,
                                           const Range &groups) const
{
  Clusters::Kinds kinds = 0;
  for (std::size_t n = groups.begin * group_clusters; n < groups.end * group_clusters; ++n)
    kinds |= joined(meets_, sites, clusters, n);
  return kinds;
}

void ClusterList::find_near_groups(const PairSites &sites, const Clusters &clusters)
{
  clusters.find_patches(most_patch_groups, patches_);
  near_groups_.resize(patches_.size());
  share_jobs(static_cast<int>(scratch_.size()), patches_.size(), [&](std::size_t n, int) {
    near_groups_[n].clear();
    clusters.near_groups(patches_[n], reach_, partner_kinds(sites, clusters, patches_[n]),
                         near_groups_[n]);
  });
}

/// The work of a group is taken to be the number of groups near its patch.
void ClusterList::cut_into_parts()
{
  const auto work_of = [this](std::size_t patch) {
    return static_cast<double>(patches_[patch].size() * near_groups_[patch].size());
  };
  const auto first_group = [this](std::size_t patch) {
    return patch > 0 ? patches_[patch - 1].end : 0;
  };
  double total = 0.0, before = 0.0;
  for (std::size_t patch = 0; patch < patches_.size(); ++patch) total += work_of(patch);
  const double share = total / static_cast<double>(scratch_.size());
  for (std::size_t n = 0, patch = 0; n < parts_.size(); ++n) {
    const std::size_t thread = n / part_ends.size(), first = patch;
    const double end = share * (static_cast<double>(thread) + part_ends[n % part_ends.size()]);
    while (patch < patches_.size() && (before < end || n + 1 == parts_.size()))
      before += work_of(patch++);
    parts_[n].patches = {first, patch};
    parts_[n].own = {first_group(first), first_group(patch)};
  }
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
    const std::uint32_t bit = 1U << (i % cluster_sites + (smooth ? smooth_shift : 0));
    bonds_[--bonds_before_[i / cluster_sites]] = listed ? Pairs{j, bit} : Pairs{0, 0};
  }
}

std::size_t ClusterList::memory_bytes() const
{
  return bytes_of(parts_, scratch_, patches_, near_groups_, meets_, restricted_, bonds_before_,
                  bonds_, other_bonds_);
}

}    // namespace se1p
