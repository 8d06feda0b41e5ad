// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TERSOFF_H
#define SE1P_TERSOFF_H

#include <vector>

namespace se1p {

/// The potential of Tersoff, Phys. Rev. B 37, 6991 (1988) and 39, 5566 (1989), in the general form
/// that LAMMPS has:
///
///   E = 1/2 sum_ij f(r_ij) (A exp(-lambda1 r_ij) - b_ij B exp(-lambda2 r_ij))
///   b_ij = (1 + (beta zeta_ij)^n)^(-1 / 2n)
///   zeta_ij = sum_k f(r_ik) g(theta_jik) exp((lambda3 (r_ij - r_ik))^m)
///   g = gamma (1 + c^2 / d^2 - c^2 / (d^2 + (cos theta - h)^2))
///
/// f falls from one to zero between R - D and R + D, as a sine.
struct Tersoff {
  struct Entry {
    double m, gamma, lambda3, c, d, h, n, beta, lambda2, B, R, D, lambda1, A;
  };

  /// The terms of a pair have the entry (i, j, j).
  const Entry &entry(std::size_t i, std::size_t j, std::size_t k) const
  {
    return entries[(i * elements + j) * elements + k];
  }

  std::size_t elements = 0;
  std::vector<Entry> entries;
  double shift = 0.0;    ///< is added to each distance
};

}    // namespace se1p

#endif
