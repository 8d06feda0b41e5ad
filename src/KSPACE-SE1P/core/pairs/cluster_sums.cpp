// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/cluster_sums.h"

#include "core/parallel/threads.h"

#include <cstring>
#include <numeric>

namespace se1p {
namespace {

constexpr std::size_t force_values = 3 * cluster_sites;

/// Stores the low bits of an integer in place of a number.
template <class Real> void store_bits(std::int64_t value, Real &place)
{
  const auto bits =
      static_cast<std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>>(value);
  std::memcpy(&place, &bits, sizeof bits);
}

/// Of the first quantities of a block: the force, or the potential.
double unit_of_sums(const ClusterJob &job)
{
  const Interaction &interaction = job.interaction;
  return interaction.unit_energy /
      (job.tally == Tally::potentials ? interaction.unit_charge : interaction.unit_length);
}

}    // namespace

template <class Real> void ClusterSums<Real>::pack(const ClusterJob &job, std::size_t cluster)
{
  constexpr bool single = std::is_same_v<Real, float>;
  const Interaction &interaction = job.interaction;
  const double scale = (single ? fixed_point_steps : 1.0) / interaction.unit_length;
  const double per_charge = 1.0 / interaction.unit_charge;
  const bool coulomb = interaction.is_of_charges();
  std::array<Real, block_size> block;
  prefetch_atoms(job.arrays.positions, job.atoms, cluster);
  for (std::size_t i = 0; i < cluster_sites; ++i) {
    const std::size_t atom = job.atoms[cluster * cluster_sites + i];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double x = scale * job.arrays.positions[3 * atom + axis];
      if constexpr (single)
        store_bits(static_cast<std::int64_t>(x), block[axis * cluster_sites + i]);
      else
        block[axis * cluster_sites + i] = x;
    }
    if (coulomb)
      block[force_values + i] = static_cast<Real>(per_charge * job.arrays.charges[atom]);
    else
      store_bits(interaction.class_of[job.arrays.types[atom]], block[force_values + i]);
  }
  std::memcpy(&sites_[cluster * block_size], block.data(), sizeof block);
}

template <class Real>
double ClusterSums<Real>::sum(const ClusterJob &job, const ClusterList &list,
                              const std::uint8_t *last_shells)
{
  const std::size_t clusters = job.clusters.size(), pitch = blocks_for(job.tally) * block_size;
  sites_.resize(clusters * block_size);
  enlarge(sums_, clusters * pitch);
  squares_.resize(job.threads);
  totals_.resize(job.threads);
  parallel_for(job.threads, clusters, [&](std::size_t cluster) { pack(job, cluster); });
  if (job.threads > 1) sum_parts(job, list, last_shells);

  in_parallel(job.threads, [&](int thread) {
    const Range groups = share_of(clusters / group_clusters, thread, job.threads);
    const Range range{groups.begin * group_clusters, groups.end * group_clusters};
    Real *sums = sums_.data();
    std::fill(sums + range.begin * pitch, sums + range.end * pitch, Real{0});
    if (job.threads > 1)
      add_parts(job, list, groups);
    else
      sum_pairs(Pass<Real>{&job.interaction, list.parts().data(), sites_.data(), last_shells,
                           job.tally, sums});
    std::array<Real, force_values> squares{};
    for (std::size_t cluster = range.begin; cluster < range.end; ++cluster)
      for (std::size_t n = 0; n < force_values; ++n)
        squares[n] += sums[cluster * pitch + n] * sums[cluster * pitch + n];
    squares_[thread] = std::accumulate(squares.begin(), squares.end(), 0.0);
  });
  return std::accumulate(squares_.begin(), squares_.end(), 0.0) * square(unit_of_sums(job));
}

template <class Real>
void ClusterSums<Real>::sum_parts(const ClusterJob &job, const ClusterList &list,
                                  const std::uint8_t *last_shells)
{
  constexpr std::size_t group_size = group_clusters * block_size;
  const std::vector<ClusterList::Part> &parts = list.parts();
  part_sums_.resize(parts.size());
  std::size_t most_groups = 0;
  for (std::size_t n = 0; n < parts.size(); ++n) {
    most_groups = std::max(most_groups, parts[n].groups.size());
    enlarge(part_sums_[n], parts[n].groups.size() * group_size * blocks_for(job.tally));
  }
  enlarge(part_sites_, most_groups * group_size * job.threads);

  share_jobs(job.threads, parts.size(), [&](std::size_t n, int thread) {
    const ClusterList::Part &part = parts[n];
    Real *sites = part_sites_.data() + most_groups * group_size * thread;
    for (std::size_t place = 0; place < part.groups.size(); ++place)
      std::memcpy(sites + place * group_size, &sites_[part.groups[place] * group_size],
                  sizeof(Real) * group_size);
    std::fill_n(part_sums_[n].data(), part.groups.size() * group_size * blocks_for(job.tally),
                Real{0});
    sum_pairs(Pass<Real>{&job.interaction, &part, sites,
                         last_shells + part.own.begin * group_clusters, job.tally,
                         part_sums_[n].data()});
  });
}

template <class Real>
void ClusterSums<Real>::add_parts(const ClusterJob &job, const ClusterList &list,
                                  const Range &groups)
{
  const std::size_t size = group_clusters * blocks_for(job.tally) * block_size;
  for (std::size_t n = 0; n < list.parts().size(); ++n) {
    const std::vector<std::uint32_t> &held = list.parts()[n].groups;
    for (auto group = std::lower_bound(held.begin(), held.end(), groups.begin);
         group != held.end() && *group < groups.end; ++group) {
      const Real *terms = &part_sums_[n][(group - held.begin()) * size];
      Real *sums = &sums_[*group * size];
#pragma omp simd
      for (std::size_t i = 0; i < size; ++i) sums[i] += terms[i];
    }
  }
}

template <class Real>
double ClusterSums<Real>::difference(const ClusterJob &job, const ClusterSums<double> &other) const
{
  const std::size_t pitch = blocks_for(job.tally) * block_size;
  double squares = 0.0;
  for (std::size_t cluster = 0; cluster < job.clusters.size(); ++cluster)
    for (std::size_t n = cluster * pitch; n < cluster * pitch + force_values; ++n)
      squares += square(sums_[n] - other.sums_[n]);
  return squares * square(unit_of_sums(job));
}

template <class Real>
PairTotals ClusterSums<Real>::deal(const ClusterJob &job, std::size_t clusters)
{
  const PairArrays &arrays = job.arrays;
  const std::size_t pitch = blocks_for(job.tally) * block_size;
  const double unit = unit_of_sums(job);
  if (job.tally == Tally::potentials) {
    parallel_for(job.threads, clusters, [&](std::size_t cluster) {
      for (std::size_t i = 0, filled = job.clusters.filled[cluster]; i < filled; ++i)
        arrays.potentials[job.atoms[cluster * cluster_sites + i]] +=
            unit * sums_[cluster * pitch + i];
    });
    return {};
  }
  const bool by_arms = arrays.total_virial && job.tally != Tally::virials;
  const Vec3 centre = job.clusters.centre;
  in_parallel(job.threads, [&](int thread) {
    const Range range = share_of(clusters, thread, job.threads);
    PairTotals totals;
    for (std::size_t cluster = range.begin; cluster < range.end; ++cluster) {
      prefetch_atoms(arrays.forces, job.atoms, cluster);
      for (std::size_t i = 0, filled = job.clusters.filled[cluster]; i < filled; ++i) {
        const std::size_t atom = job.atoms[cluster * cluster_sites + i];
        const Real *sums = &sums_[cluster * pitch + i];
        const Vec3 force{unit * sums[0], unit * sums[cluster_sites],
                         unit * sums[2 * cluster_sites]};
        for (int axis = 0; axis < 3; ++axis) arrays.forces[3 * atom + axis] += force[axis];
        if (!by_arms) continue;
        const double *x = arrays.positions + 3 * atom;
        totals.add(
            {0.0, outer_product({x[0] - centre[0], x[1] - centre[1], x[2] - centre[2]}, force)});
      }
      if (job.tally != Tally::forces) deal_tallies(job, cluster, totals);
    }
    totals_[thread] = totals;
  });
  PairTotals totals;
  for (const PairTotals &part : totals_) totals.add(part);
  return totals;
}

template <class Real>
void ClusterSums<Real>::deal_tallies(const ClusterJob &job, std::size_t cluster,
                                     PairTotals &totals) const
{
  const double half = 0.5 * job.interaction.unit_energy;
  for (std::size_t i = 0; i < job.clusters.filled[cluster]; ++i) {
    const std::size_t atom = job.atoms[cluster * cluster_sites + i];
    const Real *sums = &sums_[cluster * blocks_for(job.tally) * block_size + force_values + i];
    totals.energy += half * sums[0];
    if (job.arrays.energies) job.arrays.energies[atom] += half * sums[0];
    for (std::size_t c = 0; job.tally == Tally::virials && c < 6; ++c) {
      const double share = half * sums[(1 + c) * cluster_sites];
      totals.virial[c] += share;
      if (job.arrays.virials) job.arrays.virials[6 * atom + c] += share;
    }
  }
}

template class ClusterSums<float>;
template class ClusterSums<double>;

}    // namespace se1p
