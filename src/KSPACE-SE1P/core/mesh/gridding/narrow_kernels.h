// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_NARROW_KERNELS_H
#define SE1P_NARROW_KERNELS_H

// Spreading and gathering with a narrow window.
//
// The charges are taken one layer of a tile at a time, and work on a copy of the values that they
// touch. Each column of the copy is one row of WindowShape::row_values, so it is aligned, the rows
// of a window at one x are consecutive, and a wide vector takes several of them at once.

#include "core/mesh/gridding/batch.h"

namespace se1p {

/// The most numbers in a vector of these kernels.
constexpr int narrow_lanes = 16;

/// The part of a brick that the charges of a batch touch, and the place for its copy.
template <class Real> struct Layer {
  /// The window's polynomials as [table][power][lane], with narrow_lanes. The first table has the
  /// points twice, for x and y. Those for z repeat with each row, and there is one for each cell of
  /// a layer, moved up by that many places.
  const Real *coefficients;
  int degree;
  std::size_t offset;              ///< of its first value in the brick
  std::size_t x_pitch, y_pitch;    ///< of the brick
  std::array<std::size_t, 2> columns;
  /// Site::offset is into this. It has room for narrow_lanes more values after the last row.
  Real *copy;
  std::size_t copy_pitch;    ///< along x
};

template <class Real> struct NarrowKernels {
  /// Adds to the values. The copy must hold zeros, and is left so.
  void (*spread)(const Layer<Real> &layer, const Batch &batch, const double *strength,
                 Real *values);
  /// Leaves out the charges that are not `chosen`, unless that is null.
  void (*gather)(const Layer<Real> &layer, const Batch &batch, const Real *values,
                 const char *chosen, const std::array<double, 4> &field_factors, Field *fields);
};

/// The kernels compiled for this support and this processor's instruction set.
std::tuple<NarrowKernels<double>, NarrowKernels<float>> narrow_kernels(int support);

}    // namespace se1p

#endif
