// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FIXED_SETTINGS_H
#define SE1P_FIXED_SETTINGS_H

#include "core/green/fourier_sum.h"

namespace se1p {

/// Those that overrule the solver.
std::vector<Fixed> fixed_settings(const Settings &settings);

/// What the settings that the caller fixed cost, for a sum that was just tuned with `xi`.
/// `free_xi` is the value that would have been chosen.
FixedCost cost_of_fixed(const FourierSum &sum, const Settings &settings,
                        const DensityMoments &moments, double xi, double free_xi, double budget);

}    // namespace se1p

#endif
