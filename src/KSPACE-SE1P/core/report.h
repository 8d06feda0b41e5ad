// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REPORT_H
#define SE1P_REPORT_H

#include <array>
#include <cmath>
#include <cstddef>

namespace se1p {

/// What the solver chose, and the rms force errors that it found on the charges it was tuned to.
struct Report {
  double xi = 0.0;
  int modes = 0;    ///< wavenumbers k >= 0 along the periodic axis

  std::array<int, 3> grid{};    ///< zero for the direct sum, and while there are no charges
  std::array<double, 3> spacing{};
  int support = 0;
  int padded_modes = 0;       ///< modes whose plane is wider than the grid
  int truncated_modes = 0;    ///< modes whose kernel is cut off

  double cutoff_error = 0.0;    ///< from pairs beyond the cutoff
  double pair_error = 0.0;      ///< from the precision of the real-space force
  double fourier_error = 0.0;

  double error() const { return std::hypot(cutoff_error, pair_error, fourier_error); }
};

/// The grid data that one rank holds, and what it sends in one solve.
struct Traffic {
  std::size_t grid_bytes = 0;
  std::size_t messages = 0;
  std::size_t sent_bytes = 0;
};

}    // namespace se1p

#endif
