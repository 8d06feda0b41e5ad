// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PREDICTOR_H
#define SE1P_PREDICTOR_H

#include "core/electrodes/slice.h"

#include <array>

namespace se1p {

/// Guesses the next of a sequence of vectors by linear prediction. The last step is fitted by
/// those before it, and the same coefficients give the next step. So it adapts to the time step and
/// to the noise, and guesses no change where there is no pattern.
class Predictor {
 public:
  /// Keeps the last vector, and forgets how the sequence came there.
  void restart()
  {
    count_ = 0;
    has_next_ = false;
  }

  /// Each rank gives its part of the vector. Collective.
  void add(const Communicator &comm, const ElectrodeVector &values);

  /// Leaves `values` as they are if nothing was added yet.
  void predict(ElectrodeVector &values) const;

  /// Adds a multiple of the mean of the last step and the next, if there is a pattern.
  void add_velocity(double factor, ElectrodeVector &sum) const;

  std::size_t memory_bytes() const { return bytes_of(last_, next_, steps_); }

 private:
  static constexpr std::size_t order = 8;

  void fit_next_step();

  ElectrodeVector last_;
  ElectrodeVector next_;    ///< the step from it
  bool has_next_ = false;
  std::size_t count_ = 0;    ///< of the vectors since the restart, up to order + 2
  std::vector<ElectrodeVector> steps_{order + 1};                      ///< the latest first
  std::array<std::array<double, order + 1>, order + 1> products_{};    ///< as [earlier][later]
};

}    // namespace se1p

#endif
