// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WIDE_KERNELS_H
#define SE1P_WIDE_KERNELS_H

// Spreading and gathering with a window that is not narrow, straight on the brick.

#include "core/mesh/gridding/batch.h"

namespace se1p {

/// The most numbers in a vector of these kernels.
constexpr int wide_lanes = 8;

struct WideGeometry {
  int support;
  /// The window's polynomials as [shift][power][point], with the points padded to a multiple of
  /// wide_lanes. Each of that many shifts has them moved up by one more place.
  const double *coefficients;
  std::size_t x_pitch, y_pitch;    ///< of the brick
  std::array<double, 4> field_factors;
};

struct WideKernels {
  /// Adds to the values. A strength of zero costs next to nothing.
  void (*spread)(const WideGeometry &geometry, const Batch &batch, const double *strength,
                 double *values);
  /// Leaves out the charges that are not `chosen`, unless that is null.
  void (*gather)(const WideGeometry &geometry, const Batch &batch, const double *values,
                 const char *chosen, Field *fields);
};

/// The kernels compiled for this window's support and this processor's instruction set.
WideKernels wide_kernels(const WindowShape &shape);

}    // namespace se1p

#endif
