// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FAR_FORCES_H
#define SE1P_FAR_FORCES_H

#include "core/many_body/rebo.h"
#include "core/pairs/van_der_waals.h"

namespace se1p {

/// The part V (1 - S(r)) of AIREBO's van der Waals energy. It is summed over all pairs on the
/// cluster list, which so need not know the bonds. `elements` is by type, and negative for one that
/// has none.
VanDerWaals far_forces(const Rebo &potential, const std::vector<int> &elements);

}    // namespace se1p

#endif
