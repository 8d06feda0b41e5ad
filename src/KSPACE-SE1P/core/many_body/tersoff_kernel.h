// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TERSOFF_KERNEL_H
#define SE1P_TERSOFF_KERNEL_H

#include "core/many_body/many_body_sum.h"
#include "core/many_body/short_list.h"
#include "core/many_body/tersoff.h"

namespace se1p {

/// The entries of a potential, as the kernel loads them.
struct TersoffTable {
  explicit TersoffTable(const Tersoff &potential);

  /// Where each group of four values starts in a row.
  enum Group {
    cutoff = 0,     ///< R, pi / 2D, lambda3, and 1 if m is 3
    angular = 4,    ///< gamma, gamma c^2 / d^2, d^2, h
    pair = 8,       ///< A, lambda1, B, lambda2
    order = 12,     ///< beta, n, 1 / 2n
    pitch = 16
  };

  std::size_t elements;
  double shift;
  bool has_lambda3 = false;
  Buffer<double> rows;
};

/// Some sites that all have the same number of neighbors.
struct TersoffBatch {
  static constexpr std::size_t capacity = 16;

  std::size_t count = 0;
  std::array<int, capacity> sites{};
};

/// Sums all terms of those sites. `scratch` is the thread's own.
void sum_tersoff(const TersoffTable &table, const ManyBodySites &sites, const ShortList &list,
                 const TersoffBatch &batch, Buffer<double> &scratch, ManyBodyResults &results);

}    // namespace se1p

#endif
