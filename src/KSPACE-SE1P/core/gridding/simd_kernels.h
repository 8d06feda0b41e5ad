// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SIMD_KERNELS_H
#define SE1P_SIMD_KERNELS_H

#include "core/gridding/brick.h"
#include "core/layout/window.h"

namespace se1p {

/// Some charges of one brick.
struct Batch {
  const Window *window;
  const Site *sites;
  const std::uint32_t *indices;    ///< into sites, strengths and fields
  std::size_t count;
  std::size_t x_pitch, y_pitch;    ///< of the brick
  Vec3 per_spacing;
};

struct SimdKernels {
  /// Adds to the values. A strength of zero costs next to nothing.
  void (*spread)(const Batch &batch, const double *strength, double *values);
  /// Leaves out the charges that are not `chosen`, unless that is null.
  void (*gather)(const Batch &batch, const double *values, const char *chosen, Field *fields);
};

/// The kernels compiled for this window's support and this processor's instruction set.
SimdKernels select_kernels(const WindowShape &shape);

}    // namespace se1p

#endif
