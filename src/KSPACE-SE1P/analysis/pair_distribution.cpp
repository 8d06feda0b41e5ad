// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/pair_distribution.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "force.h"
#include "update.h"

#include <map>

using namespace LAMMPS_NS;

void PairDistribution::set_pairs(std::vector<TypeRanges> ranges, int bit)
{
  pairs = std::move(ranges);
  group_bit = bit;
  wanted = se1p::TypePairs(atom->ntypes);
  for (const auto &[central, around] : pairs)
    for (int i = central.low; i <= central.high; ++i)
      for (int j = around.low; j <= around.high; ++j) wanted.add(i, j);

  std::map<std::vector<bool>, int> known;
  for (int type = 0; type <= atom->ntypes; ++type) {
    std::vector<bool> is_in;
    for (const auto &[central, around] : pairs)
      is_in.insert(is_in.end(), {central.has(type), around.has(type)});
    const auto [entry, is_new] = known.emplace(is_in, examples.size());
    if (is_new) examples.push_back(type);
    class_of.push_back(entry->second);
  }
}

void PairDistribution::start(std::size_t bin_count, double cutoff, double **rows)
{
  bins = bin_count;
  width = cutoff / static_cast<double>(bins);
  for (std::size_t bin = 0; bin < bins; ++bin)
    rows[bin][0] = (static_cast<double>(bin) + 0.5) * width;
  picker.restart();
  count_atoms();
}

void PairDistribution::count_atoms()
{
  atoms.assign(atom->ntypes + 1, 0.0);
  for (int i = 0; i < atom->nlocal; ++i)
    if (atom->mask[i] & group_bit) ++atoms[atom->type[i]];
  MPI_Allreduce(MPI_IN_PLACE, atoms.data(), static_cast<int>(atoms.size()), MPI_DOUBLE, MPI_SUM,
                world);
}

std::vector<double> PairDistribution::count_pairs(const std::function<void()> &send_to_ghosts)
{
  if (update->whichflag == 0) picker.restart();    // any command may have changed the atoms
  picker.follow(send_to_ghosts);
  // A bonded pair counts unless it has no force at all.
  std::array<double, 4> factors{};
  for (int level = 0; level < 4; ++level)
    factors[level] =
        force->special_lj[level] == 0.0 && force->special_coul[level] == 0.0 ? 0.0 : 1.0;
  picker.pick(
      {wanted, false, factors.data(), group_bit, [](int, int) { return se1p::PairSites::always; }},
      sites);

  std::vector<int> class_of_kind(sites.kinds);
  for (std::size_t site = 0; site < sites.size(); ++site)
    class_of_kind[sites.kind[site]] = class_of[atom->type[sites.atom[site]]];
  histogram.count(sites, atom->nlocal > 0 ? atom->x[0] : nullptr, class_of_kind, examples.size(),
                  {bins, 1.0 / width}, comm->nthreads);

  std::vector<double> counts(pairs.size() * bins);
  for (std::size_t n = 0; n < pairs.size(); ++n)
    for (std::size_t a = 0; a < examples.size(); ++a)
      for (std::size_t b = 0; b < examples.size(); ++b)
        if (pairs[n][0].has(examples[a]) && pairs[n][1].has(examples[b]))
          for (std::size_t bin = 0; bin < bins; ++bin)
            counts[n * bins + bin] += histogram.at(a, b, bin);
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), static_cast<int>(counts.size()), MPI_DOUBLE, MPI_SUM,
                world);
  return counts;
}

// g(r) is a bin's count over that of an ideal gas, in which no atom is its own neighbor.
void PairDistribution::measure(const std::function<void()> &send_to_ghosts, double **rows)
{
  const std::vector<double> counts = count_pairs(send_to_ghosts);
  const auto share_within = [this](std::size_t bin) {
    const double r = static_cast<double>(bin) * width,
                 disc = se1p::pi * r * r / (domain->xprd * domain->yprd);
    return domain->dimension == 2 ? disc : disc * 4.0 / 3.0 * r / domain->zprd;
  };
  for (std::size_t n = 0; n < pairs.size(); ++n) {
    double central = 0.0, around = 0.0, both = 0.0, coordination = 0.0;
    for (int type = 1; type <= atom->ntypes; ++type) {
      if (pairs[n][0].has(type)) central += atoms[type];
      if (pairs[n][1].has(type)) around += atoms[type];
      if (pairs[n][0].has(type) && pairs[n][1].has(type)) both += atoms[type];
    }
    const double all_pairs = central * around - both;
    for (std::size_t bin = 0; bin < bins; ++bin) {
      const double count = all_pairs > 0.0 ? counts[n * bins + bin] : 0.0;
      if (count > 0.0) coordination += count / central;
      rows[bin][1 + 2 * n] =
          count > 0.0 ? count / (all_pairs * (share_within(bin + 1) - share_within(bin))) : 0.0;
      rows[bin][2 + 2 * n] = coordination;
    }
  }
}
