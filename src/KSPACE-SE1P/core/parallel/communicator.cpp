// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/communicator.h"

#include "core/types.h"

#include <algorithm>
#include <climits>
#include <numeric>

namespace se1p {

Communicator::Communicator(MPI_Comm parent)
{
  MPI_Comm_dup(parent, &handle_);
  MPI_Comm_rank(handle_, &rank_);
  MPI_Comm_size(handle_, &size_);
}

Communicator::~Communicator()
{
  int finalized = 0;
  MPI_Finalized(&finalized);
  if (!finalized) MPI_Comm_free(&handle_);
}

double Communicator::sum(double value) const
{
  sum(&value, 1);
  return value;
}

void Communicator::reduce(double *values, std::size_t count, MPI_Op operation) const
{
  if (size_ > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(count), MPI_DOUBLE, operation, handle_);
}

std::vector<int> Communicator::gather_sizes(std::size_t bytes) const
{
  if (sum(static_cast<double>(bytes)) > INT_MAX)
    throw Error("Too many charges to copy to every rank: use the mesh method");
  int mine = static_cast<int>(bytes);
  std::vector<int> all(size_);
  MPI_Allgather(&mine, 1, MPI_INT, all.data(), 1, MPI_INT, handle_);
  return all;
}

void Communicator::gather_bytes(const void *mine, const std::vector<int> &bytes, void *all) const
{
  // LAMMPS's serial MPI stubs take no pointers to const.
  std::vector<int> counts = bytes;
  std::vector<int> offsets(size_);
  std::exclusive_scan(counts.begin(), counts.end(), offsets.begin(), 0);
  MPI_Allgatherv(const_cast<void *>(mine), counts[rank_], MPI_BYTE, all, counts.data(),
                 offsets.data(), MPI_BYTE, handle_);
}

Communicator::Routes Communicator::routes_for(const std::vector<std::size_t> &bytes) const
{
  const auto total = [](const auto &list) {
    return std::accumulate(list.begin(), list.end(), std::size_t{0});
  };
  Routes routes{{}, std::vector<int>(size_), 0};
  for (const std::size_t count : bytes)
    routes.sent.push_back(static_cast<int>(std::min<std::size_t>(count, INT_MAX)));
  MPI_Alltoall(routes.sent.data(), 1, MPI_INT, routes.received.data(), 1, MPI_INT, handle_);
  routes.total = total(routes.received);
  if (any(std::max(total(bytes), routes.total) >= INT_MAX))
    throw Error("Too many charges to copy between two ranks: use more ranks");
  return routes;
}

void Communicator::send_bytes(void *outgoing, Routes routes, void *incoming) const
{
  if (size_ == 1 && routes.total == 0) return;
  std::vector<int> from(size_), to(size_);
  std::exclusive_scan(routes.sent.begin(), routes.sent.end(), from.begin(), 0);
  std::exclusive_scan(routes.received.begin(), routes.received.end(), to.begin(), 0);
  MPI_Alltoallv(outgoing, routes.sent.data(), from.data(), MPI_BYTE, incoming,
                routes.received.data(), to.data(), MPI_BYTE, handle_);
}

}    // namespace se1p
