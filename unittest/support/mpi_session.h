// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MPI_SESSION_H
#define SE1P_MPI_SESSION_H

#include <mpi.h>

namespace se1p::testing {

/// MPI, for as long as main runs.
struct MpiSession {
  MpiSession() { MPI_Init(nullptr, nullptr); }
  ~MpiSession() { MPI_Finalize(); }
  MpiSession(const MpiSession &) = delete;
  MpiSession &operator=(const MpiSession &) = delete;
};

inline int world_rank()
{
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

inline int world_size()
{
  int size = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return size;
}

}    // namespace se1p::testing

#endif
