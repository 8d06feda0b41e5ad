// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ENERGY_TOLERANCE_H
#define SE1P_ENERGY_TOLERANCE_H

#include "core/parallel/communicator.h"
#include "core/settings.h"

namespace se1p {

/// A tolerance that is a notable share of the force between neighbouring charges leaves errors of
/// percents in the energy, and biases the pressure. This gives the tolerance of the settings,
/// halved until that is not so or until it is `least`. A `previous` result is kept while it nearly
/// fits, so that consecutive runs join smoothly. Collective.
double energy_tolerance(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                        const Settings &settings, double least, double previous);

}    // namespace se1p

#endif
