// SPDX-License-Identifier: GPL-2.0-or-later

// An approximate inverse of the matrix A that gives the electrodes' potentials from their charges.
//
// It is the sparse inverse Cholesky factor of Schaefer, Katzfuss and Owhadi, SIAM J. Sci. Comput.
// 43, A2019 (2021). The atoms are ordered from coarse to fine. Each has a row, which is the charge
// on it and on its nearest predecessors that leaves those at zero potential. Since they screen the
// atom, the rows hardly interact, and the sum of their outer products is close to the inverse of A.

#ifndef SE1P_PRECONDITIONER_H
#define SE1P_PRECONDITIONER_H

#include "core/electrodes/long_waves.h"
#include "core/parallel/halo.h"

#include <functional>
#include <optional>

namespace se1p {

/// A rank has the rows of its slice. All members but memory_bytes are collective.
class Preconditioner {
 public:
  /// `product` multiplies by A. `progress` is called now and then with the share that is done.
  Preconditioner(const Electrodes &electrodes, const Slice &slice, int threads,
                 const LongWaves::Map &product, const std::function<void(double)> &progress);

  /// The charges that would about give these potentials, up to a constant on each electrode. They
  /// add up to zero on each.
  void apply(const ElectrodeVector &potentials, ElectrodeVector &charges);

  std::size_t memory_bytes() const
  {
    return bytes_of(atoms_, weights_, halo_, entries_, scaled_, parts_, of_constants_, long_waves_);
  }

 private:
  static constexpr std::size_t row_length = 48;

  void multiply(const ElectrodeVector &potentials, ElectrodeVector &charges);

  const Slice &slice_;
  int threads_;
  std::vector<std::uint32_t> atoms_;    ///< as [row][row_length], by their places in the halo
  std::vector<float> weights_;
  std::optional<Halo> halo_;
  std::vector<double> entries_;
  std::vector<float> scaled_;
  std::vector<std::vector<float>> parts_;    ///< by thread
  /// The charges for a unit potential on each electrode, and the inverse of their totals.
  std::vector<ElectrodeVector> of_constants_;
  DenseMatrix elastance_;
  LongWaves long_waves_;
};

}    // namespace se1p

#endif
