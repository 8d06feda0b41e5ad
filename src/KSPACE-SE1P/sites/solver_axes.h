// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SOLVER_AXES_H
#define SE1P_SOLVER_AXES_H

#include "core/types.h"

#include <string>

namespace LAMMPS_NS {

class Domain;

/// The box's axes in the solver's order, which has the periodic ones last.
class SolverAxes {
 public:
  /// For the boundaries that the box has now.
  explicit SolverAxes(const Domain &domain);
  SolverAxes() = default;

  int operator[](int solver_axis) const { return box_axis[solver_axis]; }
  int periods() const { return period_count; }
  int open_axes() const { return 3 - period_count; }
  /// The periodic axes, such as "x y"; or "none".
  std::string periodic_names() const;
  bool operator!=(const SolverAxes &other) const
  {
    return box_axis != other.box_axis || period_count != other.period_count;
  }

  /// Where each component of the solver's tensors goes in those of LAMMPS.
  std::array<int, 6> tensor_order() const
  {
    const auto mixed = [this](int a, int b) { return 2 + box_axis[a] + box_axis[b]; };
    return {box_axis[0], box_axis[1], box_axis[2], mixed(0, 1), mixed(0, 2), mixed(1, 2)};
  }

  se1p::Vec3 turned(const double *x) const
  {
    return {x[box_axis[0]], x[box_axis[1]], x[box_axis[2]]};
  }
  /// What the solver's positions count from: the box's corner, along the periodic axes only. A
  /// barostat then leaves the charges in place on the grid.
  se1p::Vec3 origin(const Domain &domain) const;
  se1p::UnitCell cell(const Domain &domain) const;
  /// The tilts by which a periodic edge could lean toward an open axis, such as "xz and yz"; empty
  /// if
  /// all of them are zero. The cell leaves them out.
  std::string oblique_tilts(const Domain &domain) const;

 private:
  std::array<int, 3> box_axis{0, 1, 2};
  int period_count = 1;
};

}    // namespace LAMMPS_NS

#endif
