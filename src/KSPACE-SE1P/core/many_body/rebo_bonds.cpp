// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/rebo_bonds.h"

namespace se1p {

static std::vector<double> bond_cutoffs(const Rebo &potential)
{
  const auto &[cc, ch, hh] = potential.pairs;
  return {cc.weight.end, ch.weight.end, ch.weight.end, hh.weight.end};
}

ReboBonds::ReboBonds(const Rebo &potential, const ManyBodySites &sites) :
    potential(potential), sites(sites), list_(bond_cutoffs(potential), true), all_(list_)
{
}

double ReboBonds::build(double buffer_share, int threads)
{
  const double buffer = buffer_share * list_.longest_cutoff();
  list_.build(sites, sites.rules, buffer, threads);
  coordination_.resize(sites.size());
  ++revision_;
  if (lists_all()) {
    PairSites without_rules;
    without_rules.atom = sites.rules.atom;
    without_rules.own = sites.own();
    without_rules.kind.resize(sites.size());
    all_.build(sites, without_rules, buffer, threads);
  }
  return buffer;
}

void ReboBonds::pick(Range range)
{
  bool has_changed = false;
  for (auto site = static_cast<int>(range.begin); site < static_cast<int>(range.end); ++site) {
    has_changed |= list_.pick(sites, site);
    bool is_whole = true;
    if (lists_all()) {
      has_changed |= all_.pick(sites, site);
      for (const int other : all_.of(site))
        is_whole &=
            squared_length(sites.offset(site, other)) <= square(pair(site, other).weight.start);
    }

    const int element = sites.elements[site];
    double carbons = 0.0, hydrogens = 0.0;
    for (const int other : of(site)) {
      const Fall &fall = pair(site, other).weight;
      const double r2 = squared_length(sites.offset(site, other));
      double weight = 1.0;
      if (r2 > square(fall.start)) {
        weight = fall.as_cosine(std::sqrt(r2)).value;
        is_whole = false;
      }
      (sites.elements[other] == Rebo::carbon ? carbons : hydrogens) += weight;
    }
    const bool is_carbon = element == Rebo::carbon;
    const Sloped conjugation =
        is_carbon ? potential.unsaturated.as_cosine(carbons + hydrogens - 1.0) : Sloped{0.0, 0.0};
    has_changed |= is_whole != coordination_[site].has_whole_bonds;
    coordination_[site] = {{carbons, hydrogens},
                           conjugation.value,
                           is_whole,
                           is_whole && of(site).size() <= (is_carbon ? 4U : 1U),
                           is_whole || conjugation.slope == 0.0};
  }
  if (has_changed) ++revision_;
}

}    // namespace se1p
