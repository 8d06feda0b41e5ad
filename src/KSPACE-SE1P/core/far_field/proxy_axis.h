// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PROXY_AXIS_H
#define SE1P_PROXY_AXIS_H

#include "core/grid/window.h"

namespace se1p {

/// Turns the values on one axis of a grid into equivalent charges on Chebyshev nodes.
///
/// A charge at x has the moments T_n(x), with the Chebyshev polynomials of the interval that the
/// grid can hold. The grid has the charge as the weights w_g(x) of its window, so the first step is
/// the least-squares solution of sum over g of w_g(x) M_gn = T_n(x). The second step is the cosine
/// transform from moments to nodes.
struct ProxyAxis {
  ProxyAxis(const Window &window, int grid_points, int node_count);

  std::vector<double> nodes;    ///< in grid spacings from the origin
  std::vector<double> first;    ///< as [grid point][moment]
  /// As [moment][node]. It is empty for a narrow window, whose `first` makes both steps. A wide one
  /// needs huge factors for the high moments, whose rounding must not reach the low ones.
  std::vector<double> second;
};

}    // namespace se1p

#endif
