// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHARED_MEMORY_H
#define SE1P_SHARED_MEMORY_H

#include "core/parallel/communicator.h"

#include <memory>

namespace se1p {

/// Whether there are several ranks, and they can make a SharedMemory. Collective, and slow.
bool can_share_memory(const Communicator &comm);

/// A block of memory for each rank of one node, which all of them can read and write. Making and
/// destroying it are collective.
class SharedMemory {
 public:
  /// The block starts on a cache line. Its values are undefined.
  SharedMemory(const Communicator &comm, std::size_t bytes);
  ~SharedMemory();
  SharedMemory(const SharedMemory &) = delete;
  SharedMemory &operator=(const SharedMemory &) = delete;

  std::size_t bytes() const { return bytes_; }
  template <class T> T *of(int rank) const { return static_cast<T *>(blocks_[rank]); }

  /// Waits for all ranks. Each then sees what the others have written.
  void synchronize() const;

 private:
  struct Window;

  std::size_t bytes_;
  std::unique_ptr<Window> window_;
  std::vector<void *> blocks_;
};

}    // namespace se1p

#endif
