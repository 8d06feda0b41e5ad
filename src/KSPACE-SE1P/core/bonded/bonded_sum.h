// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BONDED_SUM_H
#define SE1P_BONDED_SUM_H

#include "core/bonded/bonded_kernel.h"
#include "core/parallel/thread_forces.h"

namespace se1p {

/// Shares the bonded terms of a rank among its threads. It keeps nothing of the list, so that may
/// change at any time.
class BondedSum {
 public:
  BondedTotals add(const BondedForces &forces, const BondedArrays &arrays, int threads);

  std::size_t memory_bytes() const { return bytes_of(of_threads_); }

 private:
  ThreadForces of_threads_;
};

}    // namespace se1p

#endif
