// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MPI_CALLS_H
#define SE1P_MPI_CALLS_H

#include <cstddef>

namespace se1p::testing {

/// What this process has asked of MPI, counted through MPI's profiling interface.
struct MpiCalls {
  std::size_t messages = 0, sent_bytes = 0, collectives = 0;
};

/// The calls since this was last called.
MpiCalls take_mpi_calls();

}    // namespace se1p::testing

#endif
