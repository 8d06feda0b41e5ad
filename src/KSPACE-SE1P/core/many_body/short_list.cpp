// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/many_body/short_list.h"

#include <utility>

namespace se1p {

ShortList::ShortList(std::vector<double> cutoffs, bool with_ghosts) :
    cutoffs_(std::move(cutoffs)), elements_(std::lround(std::sqrt(cutoffs_.size()))),
    with_ghosts_(with_ghosts)
{
  for (const double cutoff : cutoffs_) squares_.push_back(square(cutoff));
}

void ShortList::build(const ManyBodySites &sites, const PairSites &rules, double buffer,
                      int threads)
{
  AtomList::Reach reach{elements_, cutoffs_, {}};
  for (double &distance : reach.own) distance += buffer;
  if (with_ghosts_) reach.ghosts = reach.own;
  candidates_.build(rules, sites.positions.front().data(), sites.elements.data(), reach, threads);
  picked_.resize(candidates_.start(sites.size()));
  counts_.resize(sites.size());
  is_within_.resize(picked_.size());
}

bool ShortList::pick(const ManyBodySites &sites, std::size_t site)
{
  const double *squares = &squares_[elements_ * sites.elements[site]];
  const Vec3 *positions = sites.positions.data(), own = positions[site];
  const int *elements = sites.elements.data();
  int *picked = picked_.data() + candidates_.start(site), count = 0, changes = 0;
  std::uint16_t *was_within = is_within_.data() + candidates_.start(site);
  for (const int other : candidates_of(site)) {
    const Vec3 &x = positions[other];
    const std::uint16_t is_within =
        squared_length({x[0] - own[0], x[1] - own[1], x[2] - own[2]}) < squares[elements[other]];
    picked[count] = other;
    count += is_within;
    changes |= std::exchange(*was_within++, is_within) ^ is_within;
  }
  counts_[site] = count;
  return changes != 0;
}

}    // namespace se1p
