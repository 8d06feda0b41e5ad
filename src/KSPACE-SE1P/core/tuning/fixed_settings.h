// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FIXED_SETTINGS_H
#define SE1P_FIXED_SETTINGS_H

#include "core/report.h"

#include <functional>

namespace se1p {

/// Those that overrule the solver.
std::vector<Fixed> fixed_settings(const Settings &settings);

/// Whether there is none but the `allowed` one.
bool fixes_at_most(const Settings &settings, Fixed allowed);

/// What they cost. cost(variant) is that of a solve, if tuned anew with other settings.
FixedCost cost_of_fixed(const Settings &settings,
                        const std::function<double(const Settings &)> &cost);

}    // namespace se1p

#endif
