// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/rebo_sum.h"

#include "core/many_body/bond_order.h"
#include "core/many_body/near_pairs.h"
#include "core/many_body/rebo_kernel.h"

#include <optional>

namespace se1p {
namespace {

class ReboSum : public ManyBodySum {
 public:
  ReboSum(Rebo potential, int threads);

  std::size_t memory_bytes() const override
  {
    return ManyBodySum::memory_bytes() + bytes_of(bonds_, near_pairs_, batches_);
  }

 private:
  /// The kinds of an end in a batch: a carbon by its number of arms, and then a hydrogen.
  static constexpr std::size_t end_kinds = ReboBatch::most_arms + 2;
  using Batches = std::array<ReboBatch, end_kinds * end_kinds>;

  double build_lists() override;
  void pick_neighbors(Range sites) override { bonds_.pick(sites); }
  void sum(Range sites, int thread, ManyBodyResults &results) override;

  /// Returns false if the bond does not suit the kernel.
  bool put_in_batch(int first, int second, Batches &batches, ManyBodyResults &results) const;
  /// Fills the next lane, and returns the sum for N_conj; or a negative number if an arm does not
  /// suit.
  double set_end(int site, int partner, std::size_t lane, ReboBatch::End &end) const;
  void flush(ReboBatch &batch, ManyBodyResults &results) const;
  void add_any_bond(int first, int second, TermForces &forces) const;

  const Rebo potential_;
  bool suits_kernel_;
  ReboBonds bonds_;
  std::optional<NearPairs> near_pairs_;
  std::vector<Batches> batches_;    ///< by thread
};

ReboSum::ReboSum(Rebo potential, int threads) :
    ManyBodySum(threads), potential_(std::move(potential)),
    suits_kernel_(potential_.few_neighbors.start >= ReboBatch::most_arms),
    bonds_(potential_, sites_), batches_(threads)
{
  if (potential_.has_van_der_waals) near_pairs_.emplace(bonds_, threads);
}

double ReboSum::build_lists()
{
  const double buffer = bonds_.build(buffer_share, threads_);
  if (near_pairs_) near_pairs_->build(buffer, threads_);
  return buffer;
}

void ReboSum::sum(Range sites, int thread, ManyBodyResults &results)
{
  TermForces forces(results);
  Batches &batches = batches_[thread];
  const bool with_kernel = suits_kernel_ && !results.by_site;
  for (auto site = static_cast<int>(sites.begin); site < static_cast<int>(sites.end); ++site)
    for (const int other : bonds_.of(site))
      if (sites_.sums(site, other) && !(with_kernel && put_in_batch(site, other, batches, results)))
        add_any_bond(site, other, forces);
  if (near_pairs_) near_pairs_->add(sites, thread, forces);
  for (ReboBatch &batch : batches) flush(batch, results);
}

bool ReboSum::put_in_batch(int first, int second, Batches &batches, ManyBodyResults &results) const
{
  if (!bonds_.coordination(first).is_regular || !bonds_.coordination(second).is_regular)
    return false;
  const auto kind_of = [this](int site) {
    return sites_.elements[site] == Rebo::carbon ? bonds_.of(site).size() - 1 : end_kinds - 1;
  };
  ReboBatch &batch = batches[kind_of(first) * end_kinds + kind_of(second)];
  const std::size_t lane = batch.count;
  auto &[i, j] = batch.ends;
  const double of_first = set_end(first, second, lane, i),
               of_second = set_end(second, first, lane, j);
  if (of_first < 0.0 || of_second < 0.0) return false;
  for (std::size_t k = 0; k < i.arms; ++k)
    for (std::size_t l = 0; l < j.arms; ++l)
      if (i.arm_sites[k][lane] == j.arm_sites[l][lane]) return false;

  const KnotSpline<3>::Point point{static_cast<double>(i.arms), static_cast<double>(j.arms),
                                   1.0 + square(of_first) + square(of_second)};
  batch.conjugation[lane] = potential_.pair(i.element, j.element).conjugation.at(point).value;
  batch.dihedral[lane] = i.arms * j.arms > 0 ? potential_.dihedral.at(point).value : 0.0;
  if (++batch.count == ReboBatch::capacity) flush(batch, results);
  return true;
}

double ReboSum::set_end(int site, int partner, std::size_t lane, ReboBatch::End &end) const
{
  double conjugation = 0.0;
  std::size_t arms = 0;
  for (const int other : bonds_.of(site)) {
    if (other == partner) continue;
    const ReboBonds::Coordination &around = bonds_.coordination(other);
    if (!around.has_steady_conjugation || arms == ReboBatch::most_arms) return -1.0;
    conjugation += around.conjugation;
    end.arm_sites[arms++][lane] = other;
  }
  end.arms = arms;
  end.element = sites_.elements[site];
  end.sites[lane] = site;
  std::array<double, 2> neighbors = bonds_.coordination(site).of_element;
  const int element = sites_.elements[partner];
  neighbors[element] -= 1.0;
  end.coordination[lane] =
      end.element == Rebo::carbon ? potential_.coordination[element].at(neighbors).value : 0.0;
  return conjugation;
}

void ReboSum::flush(ReboBatch &batch, ManyBodyResults &results) const
{
  if (batch.count == 0) return;
  const auto pad = [&](auto &lanes) {
    std::fill(lanes.begin() + batch.count, lanes.end(), lanes[0]);
  };
  for (ReboBatch::End &end : batch.ends) {
    pad(end.coordination);
    pad(end.sites);
    std::for_each(end.arm_sites.begin(), end.arm_sites.end(), pad);
  }
  sum_rebo(potential_, sites_, batch, results);
  batch.count = 0;
}

void ReboSum::add_any_bond(int first, int second, TermForces &forces) const
{
  const Link link = bonds_.link(first, second);
  const BondOrder order(bonds_, link, false);
  if (potential_.has_torsions && sites_.elements[first] == Rebo::carbon &&
      sites_.elements[second] == Rebo::carbon)
    order.add_torsions(forces);
  if (link.weight.value <= Rebo::negligible) return;

  const Rebo::Pair &pair = bonds_.pair(first, second);
  const double r = link.length, screened = pair.screening / r;
  const double size = pair.repulsion * std::exp(-pair.repulsion_decay * r);
  Sloped bare{size * (1.0 + screened),
              -size * (pair.repulsion_decay * (1.0 + screened) + screened / r)};
  double attraction = 0.0;
  for (std::size_t n = 0; n < pair.attractions.size(); ++n) {
    const double term = pair.attractions[n] * std::exp(-pair.attraction_decays[n] * r);
    attraction -= term;
    bare.slope += order.value() * pair.attraction_decays[n] * term;
  }
  bare.value += order.value() * attraction;

  order.add_forces(link.weight.value * attraction, forces);
  forces.add(link, link.weight.value * bare.slope + link.weight.slope * bare.value);
  forces.results.energy += link.weight.value * bare.value;
  forces.end_term({first, second}, link.weight.value * bare.value);
}

}    // namespace

std::unique_ptr<ManyBodySum> make_rebo_sum(const Rebo &potential, int threads)
{
  return std::make_unique<ReboSum>(potential, threads);
}

}    // namespace se1p
