// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PARAMETERS_H
#define SE1P_PARAMETERS_H

#include "core/grid/window.h"
#include "core/types.h"

namespace se1p {

/// The period may change by these factors under one set of parameters. The error grows as it is
/// stretched.
constexpr double shortest_period_factor = 0.85;
constexpr double longest_period_factor = 1.02;

constexpr bool period_suits(double period, double planned)
{
  return period >= shortest_period_factor * planned && period <= longest_period_factor * planned;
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
};

/// Everything that sets the accuracy of the mesh sum. It does not say where the grid lies.
struct Parameters {
  double xi = 0.0;
  WindowShape window;
  std::array<double, 2> spacing{};
  int axial_points = 0;
  Padding padding;
  /// What the grid adds to the width of the charges, beside the window's support.
  std::array<double, 2> margin{};
  /// Links between bodies and to strays are good to about exp(-link_decay) of a typical force.
  double link_decay = 0.0;
  /// Of the grid's values and transforms. It needs the default back end, and a narrow window.
  bool single_precision = false;

  Vec3 spacings(double period) const { return {spacing[0], spacing[1], period / axial_points}; }
  int modes() const { return axial_points / 2 + 1; }
};

}    // namespace se1p

#endif
