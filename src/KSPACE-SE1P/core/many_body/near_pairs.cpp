// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/near_pairs.h"

#include "core/many_body/bond_order.h"

namespace se1p {

static std::vector<double> near_cutoffs(const Rebo &potential)
{
  const auto &[cc, ch, hh] = potential.pairs;
  return {cc.near.end, ch.near.end, ch.near.end, hh.near.end};
}

/// V, with its switch.
static Sloped van_der_waals_at(const Rebo::Pair &pair, bool is_morse, double r)
{
  Sloped bare{};
  if (is_morse) {
    const double x = std::exp(pair.morse_decay * (pair.morse_length - r));
    bare = {pair.morse_depth * x * (x - 2.0),
            2.0 * pair.morse_depth * pair.morse_decay * x * (1.0 - x)};
  } else {
    const double per_r = 1.0 / r, ratio2 = square(pair.sigma * per_r), x = ratio2 * ratio2 * ratio2;
    bare = {4.0 * pair.epsilon * x * (x - 1.0), 24.0 * pair.epsilon * x * (1.0 - 2.0 * x) * per_r};
  }
  const Sloped far = pair.far.as_cubic(r);
  return {bare.value * far.value, bare.slope * far.value + bare.value * far.slope};
}

NearPairs::NearPairs(const ReboBonds &bonds, int threads) :
    bonds_(bonds), list_(near_cutoffs(bonds.potential), false), workspaces_(threads)
{
}

void NearPairs::build(double buffer, int threads)
{
  list_.build(bonds_.sites, bonds_.sites.rules, buffer, threads);
  for (Workspace &work : workspaces_) work.paths.resize(bonds_.sites.size());
}

// LAMMPS takes the last bond of a chain from the distance, whether or not the rules exclude it.
bool NearPairs::find_paths(int first, Workspace &work) const
{
  bool all_are_whole = bonds_.coordination(first).has_whole_bonds;
  const auto weight_of = [&](int tail, int head) {
    if (bonds_.coordination(tail).has_whole_bonds) return 1.0;
    all_are_whole = false;
    return bonds_.link(tail, head).weight.value;
  };
  const auto offer = [&](int last, double weight, int second, int third) {
    Path &path = work.paths[last];
    const std::array through{second, third};
    // Of equal chains, that which LAMMPS finds first with `neighbor nsq` shares the virial.
    if (weight < path.weight ||
        (weight == path.weight && (weight == 1.0 || weight == 0.0 || through > path.through)))
      return;
    if (path.weight == 0.0) work.joined.push_back(last);
    path = {weight, through};
  };
  work.joined.clear();
  work.paths[first].weight = 1.0;    // so that no chain comes back to it
  for (const int k : bonds_.of(first)) offer(k, weight_of(first, k), -1, -1);
  for (const int k : bonds_.of(first)) {
    const double to_k = weight_of(first, k);
    for (const int m : bonds_.within_reach_of(k)) offer(m, to_k * weight_of(k, m), k, -1);
    for (const int m : bonds_.of(k)) {
      if (m == first) continue;
      const double to_m = to_k * weight_of(k, m);
      for (const int j : bonds_.within_reach_of(m)) offer(j, to_m * weight_of(m, j), k, m);
    }
  }
  work.paths[first].weight = 0.0;
  return all_are_whole;
}

bool NearPairs::find_pairs(int site, Workspace &work, std::vector<Pair> &pairs) const
{
  const ManyBodySites &sites = bonds_.sites;
  const bool is_steady = find_paths(site, work);
  for (const int other : list_.candidates_of(site))
    if (work.paths[other].weight == 0.0 && sites.sums(site, other))
      pairs.push_back({site, other, {}});
  for (const int other : work.joined) {
    if (sites.sums(site, other) && sites.may_list(site, other))
      pairs.push_back({site, other, work.paths[other]});
    work.paths[other].weight = 0.0;
  }
  return is_steady;
}

void NearPairs::add(Range sites, int thread, TermForces &forces)
{
  Workspace &work = workspaces_[thread];
  // Returns whether the site is unsteady. That holds until the next revision.
  const auto add_passing = [&](int site) {
    work.passing.clear();
    if (find_pairs(site, work, work.passing)) {
      work.kept.insert(work.kept.end(), work.passing.begin(), work.passing.end());
      return false;
    }
    add_pairs(work.passing, forces);
    return true;
  };
  if (const long revision = bonds_.revision(); std::exchange(work.revision, revision) == revision) {
    for (const int site : work.unsteady) add_passing(site);
  } else {
    work.kept.clear();
    work.unsteady.clear();
    for (auto site = static_cast<int>(sites.begin); site < static_cast<int>(sites.end); ++site)
      if (add_passing(site)) work.unsteady.push_back(site);
  }
  add_pairs(work.kept, forces);
}

void NearPairs::add_pairs(const std::vector<Pair> &pairs, TermForces &forces) const
{
  std::array<const Pair *, 64> acting;
  for (std::size_t first = 0; first < pairs.size(); first += acting.size()) {
    // They are picked with no branch, which would be a coin toss.
    std::size_t count = 0;
    for (std::size_t n = first; n < std::min(first + acting.size(), pairs.size()); ++n) {
      const Pair &pair = pairs[n];
      const Fall &near = bonds_.pair(pair.first, pair.second).near;
      const double r2 = squared_length(bonds_.sites.offset(pair.first, pair.second));
      acting[count] = &pair;
      count += ((pair.path.weight < 1.0) & (r2 < square(near.end))) |
          ((pair.path.weight > 0.0) & (r2 > square(near.start)));
    }
    for (std::size_t n = 0; n < count; ++n) add_pair(*acting[n], forces);
  }
}

void NearPairs::add_pair(const Pair &sites, TermForces &forces) const
{
  const auto &[first, second, path] = sites;
  const Rebo::Pair &pair = bonds_.pair(first, second);
  const Link link = bonds_.link(first, second);
  if (link.length >= pair.cutoff) return;
  const Sloped whole = van_der_waals_at(pair, bonds_.potential.is_morse, link.length),
               near = pair.near.as_cubic(link.length);
  const double apart = 1.0 - path.weight;

  double unbonded = 0.0;    // S(b)
  if (apart > 0.0 && near.value > 0.0) {
    const BondOrder order(bonds_, link, true);
    const Sloped gate = pair.order.as_cubic(order.value());
    unbonded = gate.value;
    if (gate.slope != 0.0) order.add_forces(whole.value * apart * near.value * gate.slope, forces);
  }
  const double by_near = apart * unbonded + path.weight,
               factor = by_near * near.value - path.weight;
  forces.add(link, whole.slope * factor + whole.value * by_near * near.slope);
  forces.results.van_der_waals += whole.value * factor;
  forces.end_term({first, second}, whole.value * factor);
  if (path.weight > 0.0 && apart > 0.0)
    add_path(sites, whole.value * (near.value * (1.0 - unbonded) - 1.0), forces);
}

void NearPairs::add_path(const Pair &sites, double by_weight, TermForces &forces) const
{
  const auto &[first, second, path] = sites;
  int tail = first;
  for (const int head : {path.through[0], path.through[1], second}) {
    if (head < 0) continue;
    const Link link = bonds_.link(std::exchange(tail, head), head);
    forces.add(link, by_weight * path.weight / link.weight.value * link.weight.slope);
  }
  const auto [k, m] = path.through;
  if (k < 0)
    forces.end_term({first, second});
  else if (m < 0)
    forces.end_term({first, k, second});
  else
    forces.end_term({first, k, m, second});
}

}    // namespace se1p
