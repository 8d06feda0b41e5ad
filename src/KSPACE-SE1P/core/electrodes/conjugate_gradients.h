// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_CONJUGATE_GRADIENTS_H
#define SE1P_CONJUGATE_GRADIENTS_H

#include "core/electrodes/preconditioner.h"

namespace se1p {

/// Some charges on the electrodes, and the potentials that go with them.
struct ElectrodeState {
  ElectrodeVector charges, potentials;

  // These are collective.

  /// The mean potential of each electrode.
  std::vector<double> levels(const Electrodes &electrodes, const Slice &slice) const;
  /// Gives what each potential lacks to that mean.
  void find_residual(const Electrodes &electrodes, const Slice &slice,
                     ElectrodeVector &lacking) const;
  /// The same, and returns its rms.
  double residual(const Electrodes &electrodes, const Slice &slice, ElectrodeVector &lacking) const;

  std::size_t memory_bytes() const { return bytes_of(charges, potentials); }
};

/// The charges did not converge.
class ConvergenceError : public Error {
 public:
  ConvergenceError(double residual, int iterations) :
      Error("The charges of the electrodes did not converge"), residual(residual),
      iterations(iterations)
  {
  }

  double residual;
  int iterations;
};

/// Moves charge within each electrode until that has one potential.
class ConjugateGradients {
 public:
  /// Sets the second vector to the potentials that the charges in the first cause by themselves.
  using Product = std::function<void(const ElectrodeVector &, ElectrodeVector &)>;

  /// A short wave in the potential has a far stronger field than a long one. So the energy of the
  /// error is also limited, to what it would be on lone atoms with this share of the tolerance.
  static constexpr double short_wave_share = 0.15;

  /// Returns the number of iterations to an rms residual of `tolerance`. Collective.
  int solve(const Electrodes &electrodes, const Slice &slice, const Product &product,
            Preconditioner &preconditioner, double tolerance, ElectrodeState &state);

  /// About what the charges of the last solve still lack.
  const ElectrodeVector &correction() const { return correction_; }

  std::size_t memory_bytes() const { return bytes_of(residual_, correction_, direction_); }

 private:
  ElectrodeVector residual_, correction_;
  ElectrodeState direction_;
};

}    // namespace se1p

#endif
