// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair/pair_simd.h"

#include "pair/simd_facts.h"

#include "error.h"
#include "force.h"

using namespace LAMMPS_NS;

se1p::SimdFacts PairSimd::facts(const std::vector<double> &atoms)
{
  if (kind.has_polynomial() && !(user_cutoff() > 0.0))
    error->all(FLERR, subject() + " needs a positive Coulomb cutoff");
  return simd_facts(lmp, kind, *this, sums.tables, keywords, atoms);
}

bool PairSimd::offers_forces() const
{
  return fast && !kind.has_damping() && (force->kspace || !has_real_space());
}

double PairSimd::single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                        double factor_lj, double &fforce)
{
  if (!fast || !force->kspace || kind.coulomb != StockStyle::Coulomb::plain)
    return stock->single(i, j, itype, jtype, rsq, factor_coul, factor_lj, fforce);
  const se1p::PairTerms terms = sums.single(i, j, itype, jtype, rsq, factor_coul, factor_lj);
  fforce = terms.force;
  return terms.energy;
}
