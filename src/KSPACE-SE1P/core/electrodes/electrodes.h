// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODES_H
#define SE1P_ELECTRODES_H

#include "core/math/numerics.h"
#include "core/parallel/ranges.h"
#include "core/types.h"

#include <numeric>

namespace se1p {

/// Conductors made of Gaussian charges, exp(-r^2 / width^2). Every rank holds all of them.
struct Electrodes {
  UnitCell cell;
  std::vector<Range> atoms;    ///< of each electrode; they follow each other, and may be empty
  std::vector<Vec3> position;
  std::vector<double> width;
  /// A further potential that an atom gets from a unit of its own charge, as in the Thomas-Fermi
  /// model.
  std::vector<double> hardness;
  /// If this is not empty, a uniform field applies the voltage between two electrodes. The charges
  /// then give each atom this share of the first potential less the second, plus a constant.
  std::vector<double> field_share;

  std::size_t size() const { return position.size(); }

  /// The potential of an atom from a unit of its own charge.
  double self_potential(std::size_t i) const
  {
    return std::sqrt(2.0 / pi) / width[i] + hardness[i];
  }

  std::size_t memory_bytes() const { return bytes_of(position, width, hardness, field_share); }
};

inline double dot(const std::vector<double> &a, const std::vector<double> &b)
{
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

/// Adds `factor` times `term` to `sum`.
inline void add_multiple(double factor, const std::vector<double> &term, std::vector<double> &sum)
{
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

}    // namespace se1p

#endif
