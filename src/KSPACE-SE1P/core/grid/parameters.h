// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PARAMETERS_H
#define SE1P_PARAMETERS_H

#include "core/grid/window.h"
#include "core/search/cell_geometry.h"

namespace se1p {

/// A period may change by these factors under one set of parameters. The error grows as it is
/// stretched.
constexpr double shortest_period_factor = 0.85;
constexpr double longest_period_factor = 1.02;

constexpr bool period_suits(double period, double planned)
{
  return period >= shortest_period_factor * planned && period <= longest_period_factor * planned;
}

inline bool cell_suits(const UnitCell &cell, const UnitCell &planned)
{
  if (cell.periods() != planned.periods() || (cell.is_tilted() && !planned.is_tilted()))
    return false;
  for (int axis = cell.open_axes(); axis < 3; ++axis)
    if (!period_suits(cell.period(axis), planned.period(axis)) ||
        !period_suits(edge_length(cell, axis), edge_length(planned, axis)))
      return false;
  return true;
}

/// How far the plane of each mode reaches beyond the grid. Only green/padding interprets it.
struct Padding {
  /// A mode is padded until its kernel has fallen by exp(-decay) at the plane's periodic images.
  double decay = 0.0;
  /// Replaces `decay` by the paper's fixed rule.
  std::optional<Upsampling> upsampling{};
  /// Gives the planes no place for the largest offset on the grid. Only the outermost weights of
  /// two windows reach it, and from five points on their product is too small to count, unless
  /// sheets of charge lie at both faces.
  bool tight = true;
  /// The least distance from the charges to their images in a truncated plane.
  double least_gap = 0.0;
};

/// Everything that sets the accuracy of the mesh sum. It does not say where the grid lies.
/// An open axis has a spacing, and a periodic one a number of points.
struct Parameters {
  double xi = 0.0;
  WindowShape window;
  Vec3 spacing{};
  std::array<int, 3> period_points{};    ///< zero for an open axis
  Padding padding;
  /// What the grid adds to the width of the charges, beside the window's support.
  Vec3 margin{};
  /// Links between bodies and to strays are good to about exp(-link_decay) of a typical force.
  double link_decay = 0.0;
  /// Of the grid's values and transforms. It needs the default back end, and a narrow window.
  bool single_precision = false;

  double prolate_cutoff = 0.0;    ///< zero for the Gaussian split

  bool is_open(int axis) const { return period_points[axis] == 0; }
  /// Along the edges of the cell.
  Vec3 spacings(const UnitCell &cell) const
  {
    Vec3 all = spacing;
    for (int axis = cell.open_axes(); axis < 3; ++axis)
      all[axis] = edge_length(cell, axis) / period_points[axis];
    return all;
  }
  /// For a periodic z.
  int modes() const { return period_points[2] / 2 + 1; }
};

}    // namespace se1p

#endif
