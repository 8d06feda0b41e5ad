// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/bonded_pairs.h"

#include "core/screened_coulomb.h"

#include <algorithm>

namespace se1p {
namespace {

/// Some bonds that are within the cutoff.
class BondBatch {
 public:
  static constexpr std::size_t capacity = 8 * screened_coulomb_padding;

  BondBatch(const Interaction &interaction, const PairSites &sites, const PairArrays &arrays) :
      interaction_(interaction), sites_(sites), arrays_(arrays)
  {
    r2_.fill(square(interaction.cutoff));
  }

  void take(const PairSites::Bond *bonds, std::size_t count)
  {
    count_ = 0;
    for (std::size_t n = 0; n < count; ++n) {
      const PairSites::Bond &bond = bonds[n];
      const double *a = arrays_.positions + 3 * atom(bond.first),
                   *b = arrays_.positions + 3 * atom(bond.second);
      const Vec3 offset{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
      bonds_[count_] = &bond;
      offsets_[count_] = offset;
      r2_[count_] = square(offset[0]) + square(offset[1]) + square(offset[2]);
      if (r2_[count_] < square(std::max(interaction_.cutoff, interaction_.bonded_cutoff))) ++count_;
    }
  }

  void evaluate_coulomb()
  {
    const Splitting &splitting = interaction_.splitting;
    const double constant =
        interaction_.unit_energy * interaction_.unit_length / square(interaction_.unit_charge);
    if (!splitting.prolate())
      screened_coulomb(splitting.xi(), count_, r2_.data(), energy_.data(), force_.data());
    for (std::size_t n = 0; n < count_; ++n) {
      const PairSites::Bond &bond = *bonds_[n];
      const double factor = r2_[n] < square(interaction_.bonded_cutoff) ? bond.factor : 1.0;
      PairTerms terms{energy_[n], force_[n]};
      if (splitting.prolate())
        terms = splitting.real_space(r2_[n], factor);
      else
        scale_bare_coulomb(splitting.xi(), r2_[n], factor, terms.energy, terms.force);
      const double charges =
          constant * arrays_.charges[atom(bond.first)] * arrays_.charges[atom(bond.second)];
      energy_[n] = charges * terms.energy;
      force_[n] = charges * terms.force;
    }
  }

  void evaluate_van_der_waals()
  {
    for (std::size_t n = 0; n < count_; ++n) {
      const PairSites::Bond &bond = *bonds_[n];
      const PairTerms terms = interaction_.between(arrays_.types[atom(bond.first)],
                                                   arrays_.types[atom(bond.second)], r2_[n]);
      energy_[n] = bond.factor * terms.energy;
      force_[n] = bond.factor * terms.force;
    }
  }

  void deal(PairTotals &totals) const
  {
    for (std::size_t n = 0; n < count_; ++n) {
      const PairSites::Bond &bond = *bonds_[n];
      add_pair(arrays_, atom(bond.first), atom(bond.second),
               bond.second < sites_.own || !sites_.ghosts_are_mutual, offsets_[n],
               {energy_[n], force_[n]}, totals);
    }
  }

 private:
  std::size_t atom(std::size_t site) const { return sites_.atom[site]; }

  const Interaction &interaction_;
  const PairSites &sites_;
  const PairArrays &arrays_;
  std::size_t count_ = 0;
  std::array<const PairSites::Bond *, capacity> bonds_;
  std::array<Vec3, capacity> offsets_;
  std::array<double, capacity> r2_, energy_, force_;
};

}    // namespace

PairTotals sum_bonded_pairs(const Interaction &interaction, const PairSites &sites,
                            const std::vector<PairSites::Bond> &bonds, const PairArrays &arrays)
{
  PairTotals totals;
  BondBatch batch(interaction, sites, arrays);
  for (std::size_t first = 0; first < bonds.size(); first += BondBatch::capacity) {
    batch.take(&bonds[first], std::min(BondBatch::capacity, bonds.size() - first));
    if (interaction.is_coulomb())
      batch.evaluate_coulomb();
    else
      batch.evaluate_van_der_waals();
    batch.deal(totals);
  }
  return totals;
}

}    // namespace se1p
