// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KOKKOS_KERNELS_H
#define SE1P_KOKKOS_KERNELS_H

// Spreading and gathering, one charge a work item. They touch nothing but their Views.

#include <Kokkos_Core.hpp>
#include <Kokkos_ScatterView.hpp>

namespace se1p::kernels {

// Rows are contiguous in every space, so that the host's arrays can be copied as they are.
using Vector = Kokkos::View<double *, Kokkos::LayoutRight>;
using Table = Kokkos::View<double **, Kokkos::LayoutRight>;
using Offsets = Kokkos::View<std::size_t *, Kokkos::LayoutRight>;
using Scatter = Kokkos::Experimental::ScatterView<double *, Kokkos::LayoutRight>;

/// The window and the charges' sites.
struct Geometry {
  Table coefficients;    ///< (power, point)
  Table fractions;       ///< (charge, axis)
  Offsets offsets;
  int support = 0, degree = 0;
  std::size_t x_pitch = 0, y_pitch = 0;
};

/// One charge's weights and their derivatives, for a support of up to `Points`.
template <int Points> struct Stencil {
  double weight[3][Points], slope[3][Points];

  KOKKOS_INLINE_FUNCTION Stencil(const Geometry &geometry, std::size_t charge)
  {
    for (int axis = 0; axis < 3; ++axis) {
      const double s = 2.0 * geometry.fractions(charge, axis) - 1.0;
      // The coefficients are zero past the support, and a fixed count lets the loops be unrolled.
      for (int j = 0; j < Points; ++j) weight[axis][j] = slope[axis][j] = 0.0;
      for (int power = geometry.degree; power >= 0; --power)
        for (int j = 0; j < Points; ++j) {
          slope[axis][j] = slope[axis][j] * s + 2.0 * weight[axis][j];
          weight[axis][j] = weight[axis][j] * s + geometry.coefficients(power, j);
        }
    }
  }
};

template <int Points> struct Spread {
  Geometry geometry;
  Vector strength;
  Scatter values;

  KOKKOS_INLINE_FUNCTION void operator()(std::size_t charge) const
  {
    const Stencil<Points> stencil(geometry, charge);
    auto grid = values.access();
    for (int i = 0; i < geometry.support; ++i)
      for (int j = 0; j < geometry.support; ++j) {
        const std::size_t row =
            geometry.offsets(charge) + i * geometry.x_pitch + j * geometry.y_pitch;
        const double across = strength(charge) * stencil.weight[0][i] * stencil.weight[1][j];
        for (int k = 0; k < geometry.support; ++k) grid(row + k) += across * stencil.weight[2][k];
      }
  }
};

template <int Points> struct Gather {
  Geometry geometry;
  Vector values;
  Table fields;    ///< (charge, potential and the three components of the field)
  Kokkos::Array<double, 3> per_spacing;

  KOKKOS_INLINE_FUNCTION void operator()(std::size_t charge) const
  {
    const Stencil<Points> stencil(geometry, charge);
    double potential = 0.0, by_x = 0.0, by_y = 0.0, by_z = 0.0;
    for (int i = 0; i < geometry.support; ++i)
      for (int j = 0; j < geometry.support; ++j) {
        const std::size_t row =
            geometry.offsets(charge) + i * geometry.x_pitch + j * geometry.y_pitch;
        double line = 0.0, line_by_z = 0.0;
        for (int k = 0; k < geometry.support; ++k) {
          line += values(row + k) * stencil.weight[2][k];
          line_by_z += values(row + k) * stencil.slope[2][k];
        }
        const double across = stencil.weight[0][i] * stencil.weight[1][j];
        potential += across * line;
        by_x += stencil.slope[0][i] * stencil.weight[1][j] * line;
        by_y += stencil.weight[0][i] * stencil.slope[1][j] * line;
        by_z += across * line_by_z;
      }
    fields(charge, 0) = potential;
    fields(charge, 1) = -per_spacing[0] * by_x;
    fields(charge, 2) = -per_spacing[1] * by_y;
    fields(charge, 3) = -per_spacing[2] * by_z;
  }
};

}    // namespace se1p::kernels

#endif
