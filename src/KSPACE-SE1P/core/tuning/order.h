// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ORDER_H
#define SE1P_ORDER_H

// Finds the order that makes errors add up in phase: sheets of like charges, such as walls and
// electrodes, and rigid lattices. Lengths are in units of the radius that is surveyed.

#include "core/types.h"

namespace se1p {

/// The charges around one of them, summed in a few balls, in discs of many directions, and in thin
/// shells. A disc also has the dipole along its normal, and so finds a sheet that has an opposite
/// one next to it.
///
/// It is all doubles, so that ranks can add theirs up.
struct OrderSums {
  static constexpr std::size_t discs = 13, shapes = discs + 3, shells = 50;

  /// A charge within the radius.
  void add(const Vec3 &offset, double distance, double charge);

  std::array<double, shapes> charges{}, dipoles{}, squares{};
  std::array<double, shells> shell_squares{};    ///< from half the radius to all of it
};

/// The weighted sum over the samples of the squared charge for each area, in the sheet that each
/// lies in. What chance could explain is left out, so this is zero for a liquid.
double square_sheet_density(const std::vector<OrderSums> &samples,
                            const std::vector<double> &weights);

/// The same sum of q^2 times the number of neighbours that lie at one and the same distance from
/// every sample, in the mean over such distances. This too is zero for a liquid.
double lattice_multiplicity(const std::vector<OrderSums> &samples,
                            const std::vector<double> &weights);

}    // namespace se1p

#endif
