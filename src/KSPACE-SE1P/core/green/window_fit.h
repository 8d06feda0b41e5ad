// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_WINDOW_FIT_H
#define SE1P_WINDOW_FIT_H

#include "core/green/splitting.h"
#include "core/grid/window.h"

namespace se1p {

/// Wider windows are used so near the grid's limit that a spline gains little, and its error would
/// grow more than the Kaiser window's when the charges order.
constexpr bool has_spline(int support)
{
  return support > min_support && support <= max_spline_support;
}

/// The spline window whose aliases give the least force error, on a grid of this spacing. The
/// search starts from a Kaiser or spline window, and keeps its support. `self_weight` is
/// DensityMoments::fourth_power xi^3 / DensityMoments::near, which weighs the force of a charge on
/// itself against the error of its pairs.
WindowShape fit_spline(const WindowShape &start, const Splitting &splitting, double spacing,
                       double self_weight);

}    // namespace se1p

#endif
