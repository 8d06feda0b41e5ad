// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/many_body_sum.h"

#include "core/parallel/threads.h"

#include <numeric>

namespace se1p {

void ManyBodyResults::share(std::initializer_list<int> sites, double of_term,
                            const Tensor &virial) const
{
  const double part = 1.0 / static_cast<double>(sites.size());
  for (const int site : sites) {
    by_site[site][0] += part * of_term;
    for (int c = 0; c < 6; ++c) by_site[site][1 + c] += part * virial[c];
  }
}

void ManyBodySum::set_sites(const PairSites &sites, std::vector<int> elements,
                            std::vector<std::int64_t> ids)
{
  atoms_ = sites.atom;
  sites_.rules = sites;
  std::iota(sites_.rules.atom.begin(), sites_.rules.atom.end(), 0);
  sites_.bonded.clear();
  for (const PairSites::Bond &bond : sites.bonds)
    sites_.bonded.push_back({bond.first, bond.second});
  std::sort(sites_.bonded.begin(), sites_.bonded.end());
  sites_.has_exclusions = !sites.bonds.empty() ||
      std::any_of(sites.rules.begin(), sites.rules.end(),
                  [](std::uint8_t rule) { return rule != PairSites::always; });
  sites_.elements = std::move(elements);
  sites_.ids = std::move(ids);
  sites_.positions.resize(sites.size());
  listed_at_.resize(sites.size());
  forces_.resize(sites.size());
  buffer_ = -1.0;
}

double ManyBodySum::copy_positions(const double *positions)
{
  double longest = 0.0;
  in_parallel(
      threads_,
      [&](int part) {
        double most = 0.0, sum = 0.0;
        const Range range = share_of(atoms_.size(), part, threads_);
        for (std::size_t site = range.begin; site < range.end; ++site) {
          const double *x = positions + std::size_t{3} * atoms_[site];
          const Vec3 now{x[0], x[1], x[2]}, &then = listed_at_[site];
          const double move =
              squared_length({now[0] - then[0], now[1] - then[1], now[2] - then[2]});
          most = std::max(most, move);
          sum += move;
          sites_.positions[site] = now;
          forces_[site] = {};
        }
        return std::isnan(sum) ? HUGE_VAL : most;
      },
      [&](double of_part) { longest = std::max(longest, of_part); });
  return std::sqrt(longest);
}

ManyBodySum::Totals ManyBodySum::add(const PairArrays &arrays)
{
  Totals totals;
  if (sites_.own() == 0) return totals;
  if (2.0 * copy_positions(arrays.positions) > buffer_) {
    buffer_ = -1.0;    // stays so if that throws
    buffer_ = build_lists();
    listed_at_ = sites_.positions;
  }
  in_parallel(threads_, [&](int part) {
    const Range ghosts = share_of(sites_.size() - sites_.own(), part, threads_);
    pick_neighbors(share_of(sites_.own(), part, threads_));
    pick_neighbors({sites_.own() + ghosts.begin, sites_.own() + ghosts.end});
  });

  const bool by_site = arrays.energies || arrays.virials;
  by_site_.assign(by_site ? threads_ * sites_.size() : 0, {});
  of_threads_.prepare(threads_ - 1, sites_.size());
  in_parallel(
      threads_,
      [&](int part) {
        ManyBodyResults results{part == 0 ? forces_.front().data() : of_threads_.array(part - 1),
                                by_site ? &by_site_[part * sites_.size()] : nullptr};
        sum(share_of(sites_.own(), part, threads_), part, results);
        return results;
      },
      [&](const ManyBodyResults &results) {
        totals.energies[0] += results.energy;
        totals.energies[1] += results.van_der_waals;
        totals.energies[2] += results.torsion;
      });
  of_threads_.add_to(forces_.front().data(), sites_.size(), threads_);
  totals.virial = deal(arrays);
  return totals;
}

Tensor ManyBodySum::deal(const PairArrays &arrays)
{
  PairTotals totals;
  in_parallel(
      threads_,
      [&](int part) {
        PairTotals own;
        const Range range = share_of(atoms_.size(), part, threads_);
        for (std::size_t site = range.begin; site < range.end; ++site) {
          const std::size_t atom = atoms_[site];
          for (int axis = 0; axis < 3; ++axis)
            arrays.forces[3 * atom + axis] += forces_[site][axis];
          if (arrays.total_virial)
            own.add({0.0, outer_product(sites_.offset(0, static_cast<int>(site)), forces_[site])});
          for (std::size_t n = site; n < by_site_.size(); n += atoms_.size()) {
            if (arrays.energies) arrays.energies[atom] += by_site_[n][0];
            for (int c = 0; arrays.virials && c < 6; ++c)
              arrays.virials[6 * atom + c] += by_site_[n][1 + c];
          }
        }
        return own;
      },
      [&](const PairTotals &own) { totals.add(own); });
  return totals.virial;
}

std::size_t ManyBodySum::memory_bytes() const
{
  return bytes_of(sites_, atoms_, listed_at_, forces_, of_threads_, by_site_);
}

}    // namespace se1p
