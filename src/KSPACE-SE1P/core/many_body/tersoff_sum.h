// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TERSOFF_SUM_H
#define SE1P_TERSOFF_SUM_H

#include "core/many_body/tersoff_kernel.h"

namespace se1p {

/// Sorts the sites into batches by their number of neighbors, for the kernel.
class TersoffSum : public ManyBodySum {
 public:
  TersoffSum(const Tersoff &potential, int threads);

  std::size_t memory_bytes() const override
  {
    return ManyBodySum::memory_bytes() + bytes_of(list_);
  }

 private:
  double build_lists() override;
  void pick_neighbors(Range sites) override;
  void sum(Range sites, int thread, ManyBodyResults &results) override;

  struct alignas(64) Workspace {
    std::vector<TersoffBatch> batches;    ///< by the number of neighbors
    Buffer<double> scratch;
  };

  TersoffTable table_;
  ShortList list_;
  std::vector<Workspace> workspaces_;    ///< by thread
};

}    // namespace se1p

#endif
