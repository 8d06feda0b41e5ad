// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REPORT_H
#define SE1P_REPORT_H

#include "settings.h"

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace se1p {

/// The members of Settings with which a caller can overrule the solver.
enum class Fixed { xi, support, grid, window, upsampling, max_points };

/// What the fixed settings cost, by the solver's model.
struct FixedCost {
  static constexpr double notable = 2.0;

  double factor = 1.0;          ///< over the cost with none fixed
  std::vector<Fixed> causes;    ///< empty unless the factor is more than notable
};

/// What the solver chose, and the rms force errors that it last measured.
struct Report {
  double xi = 0.0;    ///< for the caller's real-space sum
  int modes = 0;      ///< wavenumbers k >= 0 along z

  std::array<int, 3> grid{};    ///< of the largest body; zero for the direct sum or no charges
  std::array<double, 3> spacing{};
  int support = 0;
  int padded_modes = 0;       ///< modes whose plane is wider than the grid
  int truncated_modes = 0;    ///< modes whose kernel is cut off

  double cutoff_error = 0.0;    ///< from pairs beyond the cutoff
  double pair_error = 0.0;      ///< from the precision of the real-space force
  double fourier_error = 0.0;

  double next_xi = 0.0;       ///< above xi if the charges have outgrown it: see Solver::adopt_xi
  int bodies = 0;             ///< groups of charges that have a grid each
  std::size_t strays = 0;     ///< charges outside all grids
  double scattering = 1.0;    ///< the cost over what it would be if the charges had kept together
  FixedCost fixed_cost;
  int transforming_ranks = 0;       ///< that share the transforms of the largest body
  bool single_precision = false;    ///< of the grids
  WindowKind window = WindowKind::kaiser;
  /// What error() can become if sheets of charge move against the grid or each other.
  double worst_error = 0.0;

  double error() const { return std::hypot(cutoff_error, pair_error, fourier_error); }
};

/// What has happened since the solver was last tuned by its caller, that tuning included.
struct History {
  int measurements = 0;
  int retunings = 0;
  /// A measurement after a jump of the charges does not count if its fields were never returned.
  double largest_error = 0.0;

  void add(const History &later)
  {
    measurements += later.measurements;
    retunings += later.retunings;
    largest_error = std::fmax(largest_error, later.largest_error);
  }
};

/// The grid data that one rank holds, and what it sends in one solve.
struct Traffic {
  std::size_t grid_bytes = 0;
  std::size_t messages = 0;
  std::size_t sent_bytes = 0;
  double transform_work = 0.0;    ///< its lines, each weighted by the model's nanoseconds
};

}    // namespace se1p

#endif
