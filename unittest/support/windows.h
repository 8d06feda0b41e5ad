// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TESTED_WINDOWS_H
#define SE1P_TESTED_WINDOWS_H

#include "core/green/window_fit.h"

namespace se1p::testing {

inline WindowShape usual_spline(int support, double xi_spacing = 0.45)
{
  return fit_spline({WindowKind::kaiser, support, 2.2}, xi_spacing, 1.0, 1.0);
}

/// The Kaiser and the spline window of each support up to `widest`.
inline std::vector<WindowShape> smooth_windows(int widest = max_support(WindowKind::kaiser))
{
  std::vector<WindowShape> shapes;
  for (int support = min_support; support <= widest; ++support) {
    shapes.push_back({WindowKind::kaiser, support, 2.2});
    if (has_spline(support)) shapes.push_back(usual_spline(support));
  }
  return shapes;
}

}    // namespace se1p::testing

#endif
