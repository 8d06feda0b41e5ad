// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_KOKKOS_RUNTIME_H
#define SE1P_KOKKOS_RUNTIME_H

namespace se1p {

/// Starts Kokkos unless it is running. If this call started it, it is ended when the process exits:
/// Kokkos cannot be started twice, so it must outlive any one simulation.
void ensure_kokkos(int threads);

}    // namespace se1p

#endif
