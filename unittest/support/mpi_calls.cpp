// SPDX-License-Identifier: GPL-2.0-or-later

#include "mpi_calls.h"

#include <mpi.h>

#include <utility>

namespace {

se1p::testing::MpiCalls counted_calls;

void count_message(int count, MPI_Datatype type)
{
  int size = 0;
  MPI_Type_size(type, &size);
  ++counted_calls.messages;
  counted_calls.sent_bytes += static_cast<std::size_t>(count) * size;
}

}    // namespace

se1p::testing::MpiCalls se1p::testing::take_mpi_calls() { return std::exchange(counted_calls, {}); }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): they differ between MPIs

int MPI_Send(const void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm)
{
  count_message(count, type);
  return PMPI_Send(data, count, type, rank, tag, comm);
}

int MPI_Isend(const void *data, int count, MPI_Datatype type, int rank, int tag, MPI_Comm comm,
              MPI_Request *request)
{
  count_message(count, type);
  return PMPI_Isend(data, count, type, rank, tag, comm, request);
}

int MPI_Allreduce(const void *in, void *out, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm)
{
  ++counted_calls.collectives;
  return PMPI_Allreduce(in, out, count, type, op, comm);
}

int MPI_Scan(const void *in, void *out, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm)
{
  ++counted_calls.collectives;
  return PMPI_Scan(in, out, count, type, op, comm);
}

int MPI_Bcast(void *data, int count, MPI_Datatype type, int root, MPI_Comm comm)
{
  ++counted_calls.collectives;
  return PMPI_Bcast(data, count, type, root, comm);
}

// The core's other collectives each begin with a reduction.

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
