// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KOKKOS_GRIDDER_H
#define SE1P_KOKKOS_GRIDDER_H

#include "core/mesh/gridding/gridder.h"

namespace se1p {

/// The back end that spreads and gathers in Kokkos's default execution space. It uses the Kokkos of
/// the process if that is running, and otherwise starts it, with `threads` threads on the host.
std::unique_ptr<Gridder> make_kokkos_gridder(const Window &window, int threads);

}    // namespace se1p

#endif
