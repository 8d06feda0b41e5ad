// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_THREAD_FORCES_H
#define SE1P_THREAD_FORCES_H

#include "core/math/numerics.h"

namespace se1p {

/// Arrays of forces for threads that may add to the same atoms. They are zero between two uses.
class ThreadForces {
 public:
  void prepare(int arrays, std::size_t atoms);
  /// Three values an atom.
  double *array(int number) { return arrays_[number].data(); }
  /// Adds those of the first `receivers` atoms to `forces`, in the order of the arrays.
  void add_to(double *forces, std::size_t receivers, int threads);

  std::size_t memory_bytes() const { return bytes_of(arrays_); }

 private:
  std::vector<Buffer<double>> arrays_;
  int used_ = 0;
  std::size_t blocks_ = 0;
};

}    // namespace se1p

#endif
