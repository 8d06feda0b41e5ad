// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PLANES_H
#define SE1P_PLANES_H

#include "core/green/padding.h"
#include "core/parallel/ranges.h"

namespace se1p {

/// Nanoseconds there and back, by the model of transform_cost: for a column of the grid along z,
/// for a row and a column of a plane, and for the convolution of a whole plane.
double axial_cost(int points, bool single_precision);
double row_cost(const Plane &plane);
double column_cost(const Plane &plane);
double plane_cost(const Plane &plane, const Grid &grid);

/// The planes of all the modes of a grid. A long tube has very many modes but few kinds of plane,
/// so they are kept as runs.
class Planes {
 public:
  struct Run {
    Range modes;
    Plane plane;
  };

  Planes(const Parameters &parameters, const Grid &grid, const UnitCell &cell);

  const std::vector<Run> &runs() const { return runs_; }
  /// The parts of the runs that lie within `modes`.
  std::vector<Run> runs_within(const Range &modes) const;
  /// The convolutions of the modes.
  const Jobs &jobs() const { return jobs_; }
  /// The axial_cost of the grid.
  double column_cost() const { return column_cost_; }

 private:
  std::vector<Run> runs_;
  Jobs jobs_;
  double column_cost_;
};

/// A plane that several workers share is cut into strips. A strip has a few wavenumbers along y and
/// their negatives, which have the same multipliers, for all x.
constexpr std::size_t strip_wavenumbers = 4, strip_lanes = 2 * strip_wavenumbers;

inline std::size_t strips_of(const Plane &plane)
{
  return plane.sides[1] / 2 / strip_wavenumbers + 1;
}

/// The convolutions along x of the strips of these planes.
Jobs strip_jobs(const std::vector<Planes::Run> &runs);

}    // namespace se1p

#endif
