// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/shared_memory.h"

#include <exception>

namespace se1p {

#if defined(MPI_VERSION) && MPI_VERSION >= 3

bool can_share_memory(const Communicator &comm)
{
  if (comm.size() == 1) return false;
  MPI_Comm node{};
  MPI_Comm_split_type(comm.handle(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int on_node = 0;
  MPI_Comm_size(node, &on_node);
  // A site may have set up its MPI without the component that makes such windows.
  MPI_Comm_set_errhandler(node, MPI_ERRORS_RETURN);
  void *block = nullptr;
  MPI_Win window{};
  const bool can = on_node == comm.size() &&
      !comm.any(MPI_Win_allocate_shared(1, 1, MPI_INFO_NULL, node, &block, &window) != MPI_SUCCESS);
  if (can) MPI_Win_free(&window);
  MPI_Comm_free(&node);
  return can;
}

struct SharedMemory::Window {
  MPI_Comm comm;
  MPI_Win handle{};
};

SharedMemory::SharedMemory(const Communicator &comm, std::size_t bytes) :
    bytes_(bytes), window_(std::make_unique<Window>(Window{comm.handle()})), blocks_(comm.size())
{
  constexpr std::size_t line = 64;
  // Each block then has pages of its own, which lie near its rank's core.
  MPI_Info info{};
  MPI_Info_create(&info);
  MPI_Info_set(info, "alloc_shared_noncontig", "true");
  void *own = nullptr;
  MPI_Win_allocate_shared(static_cast<MPI_Aint>(bytes + line), 1, info, comm.handle(), &own,
                          &window_->handle);
  MPI_Info_free(&info);
  MPI_Win_lock_all(MPI_MODE_NOCHECK, window_->handle);
  for (int rank = 0; rank < comm.size(); ++rank) {
    MPI_Aint size = 0;
    int unit = 0;
    MPI_Win_shared_query(window_->handle, rank, &size, &unit, &blocks_[rank]);
    auto room = static_cast<std::size_t>(size);
    std::align(line, 0, blocks_[rank], room);
  }
}

SharedMemory::~SharedMemory()
{
  int finalized = 0;
  MPI_Finalized(&finalized);
  // Freeing waits for the other ranks, which may not have had the exception.
  if (finalized || std::uncaught_exceptions() > 0) return;
  MPI_Win_unlock_all(window_->handle);
  MPI_Win_free(&window_->handle);
}

void SharedMemory::synchronize() const
{
  MPI_Win_sync(window_->handle);
  MPI_Barrier(window_->comm);
  MPI_Win_sync(window_->handle);
}

#else    // a serial LAMMPS, which never makes one

bool can_share_memory(const Communicator & /*comm*/) { return false; }

struct SharedMemory::Window {};

SharedMemory::SharedMemory(const Communicator & /*comm*/, std::size_t bytes) : bytes_(bytes) {}

SharedMemory::~SharedMemory() = default;

void SharedMemory::synchronize() const {}

#endif

}    // namespace se1p
