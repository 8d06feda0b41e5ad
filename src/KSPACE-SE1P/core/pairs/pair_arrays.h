// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_ARRAYS_H
#define SE1P_PAIR_ARRAYS_H

#include "core/types.h"

namespace se1p {

/// The caller's arrays for a sum over pairs, by atom. All results are added to what is there.
struct PairArrays {
  const double *positions;    ///< three values an atom
  const double *charges;      ///< for Coulomb forces
  const int *types;           ///< for van der Waals forces
  double *forces;
  double *energies = nullptr;    ///< optional: half of each pair's
  double *virials = nullptr;     ///< optional: the same, with six values an atom
  bool total_energy = false, total_virial = false;
};

/// One rank's share, of what was asked for.
struct PairTotals {
  double energy = 0.0;
  Tensor virial{};

  void add(const PairTotals &other)
  {
    energy += other.energy;
    for (int c = 0; c < 6; ++c) virial[c] += other.virial[c];
  }
};

inline Tensor outer_product(const Vec3 &r, const Vec3 &f)
{
  return {r[0] * f[0], r[1] * f[1], r[2] * f[2], r[0] * f[1], r[0] * f[2], r[1] * f[2]};
}

}    // namespace se1p

#endif
