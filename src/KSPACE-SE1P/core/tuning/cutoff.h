// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CUTOFF_H
#define SE1P_CUTOFF_H

#include "core/search/global_totals.h"
#include "core/settings.h"

namespace se1p {

/// A setting that fixes part of the mesh was chosen for the caller's cutoff, and so keeps it.
bool cutoff_is_free(const Settings &settings);

/// The cutoff, at most that of the settings, at which a PairSum and the mesh together are cheapest
/// by the model of the cost. `previous` is kept unless it is clearly dearer, so that consecutive
/// runs join smoothly. Collective.
double cheapest_cutoff(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                       const Settings &settings, bool mixed_precision, double previous);

}    // namespace se1p

#endif
