// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_GRID_ANCHOR_H
#define SE1P_GRID_ANCHOR_H

#include "sites/solver_axes.h"

#include "pointers.h"

namespace LAMMPS_NS {

/// Makes the forces of the mesh sum to zero, and keeps them the exact slope of an energy.
///
/// The energy changes a little when all charges move over the grid. So the grid moves with the
/// centre of some of them, the anchors. The slope of that energy is the force on a fixed grid, less
/// an equal share of the net force on each anchor.
///
/// All charges are anchors, unless many are held in place. Then only those are, so that a wall
/// stays put on the grid, and the error of its force does not push the liquid.
class GridAnchor : protected Pointers {
 public:
  explicit GridAnchor(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Chooses the anchors of a run. Atoms in the groups of `also_sites` count even without a charge.
  /// Collective.
  void init(const SolverAxes &axes, int also_sites);
  /// How far the grid has moved, along the solver's axes. It has `points` along them. Collective.
  se1p::Vec3 follow(const std::array<int, 3> &points);

  bool takes_all() const { return all_are_anchors; }
  /// Tells the solver which sites are anchors.
  void mark(class ChargeSites &sites) const;

  /// Each anchor's share of `unit` times the net force, along the axes of the box. Call after
  /// follow.
  se1p::Vec3 share_of(const se1p::Vec3 &net_force, double unit) const;
  /// Takes that off the forces on the anchors.
  void take_off(const se1p::Vec3 &share, const ChargeSites &sites) const;

 private:
  /// For an atom that is a site.
  bool is_anchor(int mask) const { return all_are_anchors || is_held(mask); }
  bool is_held(int mask) const { return (mask & holding) != 0 || (mask & moving) == 0; }
  /// Sums over anchors. Their IDs tell when they are other ones.
  struct Sums {
    se1p::Vec3 position{}, image{};
    double count = 0.0, ids = 0.0;

    void add(const Sums &other);
  };
  Sums sum_anchors() const;
  /// Their centre: in edges of the cell along the periodic axes, so that it follows a barostat.
  se1p::Vec3 centre_of(const Sums &sums, const se1p::UnitCell &cell) const;

  SolverAxes axes;
  int site_groups = 0, holding = 0, moving = 0;    ///< bits of groups
  bool all_are_anchors = true;
  double anchor_count = 0.0, anchor_ids = 0.0;
  /// In the units of centre_of: the grid has moved by `shift`, which is the centre less `start`.
  se1p::Vec3 start{}, shift{};
};

}    // namespace LAMMPS_NS

#endif
