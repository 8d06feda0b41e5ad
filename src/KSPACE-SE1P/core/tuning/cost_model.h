// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COST_MODEL_H
#define SE1P_COST_MODEL_H

// What a step costs, in nanoseconds on one core. The model is fixed, so that no choice depends on a
// timing.

#include "core/gaps/linked_meshes.h"

namespace se1p {

/// A PairSum in mixed or in double precision, or a loop without vectors.
enum class PairKernel { mixed, full, stock };

/// The real-space sum and its lists, for one charge with this many neighbours within the cutoff.
/// `reach` is xi times the cutoff, which sets the degree of the polynomial.
double pairs_cost(double neighbours, double reach, PairKernel kernel);

/// Spreading and gathering one charge.
double charge_cost(int support, bool single_precision);

/// The mesh with some parameters, for this cell and this limit on the points of a grid.
struct CostModel {
  /// Transforms on a grid of these sides. One over the limit is dearer than any within it, and such
  /// grids are still ordered by size.
  double grid(const Vec3 &points) const;
  /// Spreading, transforms and gathering for a body, and for several without their links.
  double body(const ChargeBox &box) const;
  double bodies(const std::vector<ChargeBox> &boxes) const;
  /// What it adds to the time of all ranks together that they share a body, which is cut into so
  /// many `blocks` along each axis: their bricks overlap, and some wait while others transform.
  double sharing(const Bounds &bounds, const Vec3 &blocks, int ranks) const;
  /// All that the links add. Strays with more acting pairs than the limit cost infinitely much, as
  /// does any division that the links of this cell cannot sum.
  double links(const std::vector<ChargeBox> &bodies, const std::vector<ChargeBox> &strays) const;

  const Parameters &parameters;
  UnitCell cell;
  double max_points;
};

/// The two parts of a solve, for the charges that were last sorted.
double grids_cost(const LinkedMeshes &meshes, double max_points);
double links_cost(const LinkedMeshes &meshes, double max_points);

}    // namespace se1p

#endif
