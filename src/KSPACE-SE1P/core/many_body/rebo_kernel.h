// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REBO_KERNEL_H
#define SE1P_REBO_KERNEL_H

#include "core/many_body/many_body_sum.h"
#include "core/many_body/rebo.h"

namespace se1p {

/// Some bonds whose surroundings are all whole bonds, so that no weight and no spline of the
/// numbers of neighbors changes with a small move. They are alike in their elements and numbers of
/// arms.
struct ReboBatch {
  static constexpr std::size_t capacity = 16, most_arms = 3;
  template <class T> using Lanes = std::array<T, capacity>;

  struct End {
    Lanes<double> coordination;    ///< P
    Lanes<int> sites;
    std::array<Lanes<int>, most_arms> arm_sites;
    int element;
    std::size_t arms;    ///< none for a hydrogen
  };

  Lanes<double> conjugation, dihedral;    ///< pi and T
  std::array<End, 2> ends;
  std::size_t count;
};

/// Adds their energies and forces, with those of the torsions about them. The lanes beyond the
/// count must hold bonds too.
void sum_rebo(const Rebo &potential, const ManyBodySites &sites, const ReboBatch &batch,
              ManyBodyResults &results);

}    // namespace se1p

#endif
