// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/cluster_sums.h"

#include "core/parallel/threads.h"

#include <cstring>
#include <numeric>

namespace se1p {
namespace {

/// The first values of a block are the force, or the potential.
std::size_t measured_values(const ClusterJob &job)
{
  return job.tally == Tally::potentials ? 1 : 3;
}

/// Of those values.
double unit_of_sums(const ClusterJob &job)
{
  const Interaction &interaction = job.interaction;
  return interaction.unit_energy /
      (job.tally == Tally::potentials ? interaction.unit_charge : interaction.unit_length);
}

}    // namespace

template <class Real> Real *ClusterSums<Real>::sites(const Clusters &clusters)
{
  sites_.resize((clusters.slots() + 1) * block_size);
  return sites_.data();
}

template <class Real>
double ClusterSums<Real>::sum(const ClusterJob &job, const ClusterList &list,
                              const std::uint8_t *last_shells)
{
  const std::size_t slots = job.clusters.slots(), pitch = blocks_for(job.tally) * block_size;
  enlarge(sums_, (slots + 1) * pitch);
  squares_.resize(job.threads);
  totals_.resize(job.threads);
  if (job.threads > 1) sum_parts(job, list, last_shells);

  in_parallel(job.threads, [&](int thread) {
    const Range groups = share_of(job.clusters.groups(), thread, job.threads);
    Real *first = &sums_[groups.begin * group_sites * pitch],
         *last = &sums_[groups.end * group_sites * pitch];
    std::fill(first, last, Real{0});
    if (job.threads > 1)
      add_parts(job, list, groups);
    else
      sum_pairs(Pass<Real>{&job.interaction, list.parts().data(), sites_.data(), last_shells,
                           job.tally, sums_.data()});
    std::array<std::array<Real, block_size>, cluster_sites> squares{};
    for (const Real *sums = first; sums != last;)
      for (auto &of_site : squares) {
#pragma omp simd
        for (std::size_t n = 0; n < block_size; ++n) of_site[n] += sums[n] * sums[n];
        sums += pitch;
      }
    squares_[thread] = 0.0;
    for (const auto &of_site : squares)
      squares_[thread] +=
          std::accumulate(of_site.begin(), of_site.begin() + measured_values(job), 0.0);
  });
  return std::accumulate(squares_.begin(), squares_.end(), 0.0) * square(unit_of_sums(job));
}

template <class Real>
void ClusterSums<Real>::sum_parts(const ClusterJob &job, const ClusterList &list,
                                  const std::uint8_t *last_shells)
{
  constexpr std::size_t group_size = group_sites * block_size;
  const std::vector<ClusterList::Part> &parts = list.parts();
  part_sums_.resize(parts.size());
  std::size_t room = 0;
  for (std::size_t n = 0; n < parts.size(); ++n) {
    room = std::max(room, parts[n].blank() + group_size);
    enlarge(part_sums_[n], (parts[n].blank() + block_size) * blocks_for(job.tally));
  }
  enlarge(part_sites_, room * job.threads);

  share_jobs(job.threads, parts.size(), [&](std::size_t n, int thread) {
    const ClusterList::Part &part = parts[n];
    Real *sites = part_sites_.data() + room * thread;
    for (std::size_t place = 0; place < part.groups.size(); ++place)
      std::memcpy(sites + place * group_size, &sites_[part.groups[place] * group_size],
                  sizeof(Real) * group_size);
    std::fill_n(part_sums_[n].data(), part.blank() * blocks_for(job.tally), Real{0});
    sum_pairs(Pass<Real>{&job.interaction, &part, sites,
                         last_shells + part.own.begin * group_clusters, job.tally,
                         part_sums_[n].data()});
  });
}

template <class Real>
void ClusterSums<Real>::add_parts(const ClusterJob &job, const ClusterList &list,
                                  const Range &groups)
{
  const std::size_t size = group_sites * blocks_for(job.tally) * block_size;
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
  for (std::size_t slot = 0; slot < job.clusters.slots(); ++slot)
    for (std::size_t n = slot * pitch; n < slot * pitch + measured_values(job); ++n)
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
            unit * sums_[(cluster * cluster_sites + i) * pitch];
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
        const Real *sums = &sums_[(cluster * cluster_sites + i) * pitch];
        const Vec3 force{unit * sums[0], unit * sums[1], unit * sums[2]};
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
    const Real *sums =
        &sums_[(cluster * cluster_sites + i) * blocks_for(job.tally) * block_size + 3];
    totals.energy += half * sums[0];
    if (job.arrays.energies) job.arrays.energies[atom] += half * sums[0];
    for (std::size_t c = 0; job.tally == Tally::virials && c < 6; ++c) {
      const double share = half * sums[1 + c];
      totals.virial[c] += share;
      if (job.arrays.virials) job.arrays.virials[6 * atom + c] += share;
    }
  }
}

template class ClusterSums<float>;
template class ClusterSums<double>;

}    // namespace se1p
