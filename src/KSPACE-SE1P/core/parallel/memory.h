// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PARALLEL_MEMORY_H
#define SE1P_PARALLEL_MEMORY_H

#include "core/parallel/communicator.h"

namespace se1p {

/// The most bytes that all ranks together could hold: the memory of their machines, or less where a
/// control group or a limit on the process says so. Collective.
double memory_limit(const Communicator &comm);

}    // namespace se1p

#endif
