// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/bonded/bonded_sum.h"

#include "core/parallel/threads.h"

namespace se1p {

BondedTotals BondedSum::add(const BondedForces &forces, const BondedArrays &arrays, int threads)
{
  BondedTotals totals;
  if (arrays.terms == 0) return totals;
  // A thread's array of forces has all atoms, and must be worth the time to look through it.
  constexpr std::size_t least_terms = 256, atoms_a_term = 16;
  const auto parts = static_cast<int>(std::clamp<std::size_t>(
      arrays.terms / std::max(least_terms, arrays.atoms / atoms_a_term), 1, threads));
  const int direct = arrays.receivers == arrays.atoms ? 1 : 0;
  of_threads_.prepare(parts - direct, arrays.atoms);
  // The whole team starts, since OpenMP would end the threads that a smaller one leaves out.
  in_parallel(
      parts > 1 ? threads : 1,
      [&](int part) {
        if (part >= parts) return BondedTotals{};
        return sum_bonded_terms(forces, arrays, share_of(arrays.terms, part, parts),
                                part < direct ? arrays.forces : of_threads_.array(part - direct));
      },
      [&](const BondedTotals &of_part) {
        totals.energy += of_part.energy;
        totals.coulomb_energy += of_part.coulomb_energy;
        for (int c = 0; c < 6; ++c) totals.virial[c] += of_part.virial[c];
      });
  of_threads_.add_to(arrays.forces, arrays.receivers, threads);
  return totals;
}

}    // namespace se1p
