// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ERROR_TRIGGER_H
#define SE1P_ERROR_TRIGGER_H

#include "core/search/global_totals.h"

#include <limits>

namespace se1p {

/// Says when the error should be measured again. A measurement costs tens of evaluations, so in
/// between it follows three cheap signals, each of which the error is roughly proportional to:
///
///  - the size of the charges;
///  - their density where they are, which grows when they gather;
///  - the rms force of the Fourier part, which also grows when order or screening is lost.
///
/// A measurement is due when a signal has used up the room that the last one found, and after a
/// number of evaluations in any case. Nothing here depends on the ranks, the threads or a timing.
class ErrorTrigger {
 public:
  ErrorTrigger(const Communicator &comm, double cutoff, int threads);

  /// Forgets all, for parameters that were just chosen for these charges. A force far below
  /// `typical_force`, as in a crystal, is no signal. The error grows as a period to the power
  /// `stretch_exponent`. Call observe and then arm before due.
  void restart(const GlobalTotals &totals, double typical_force, int stretch_exponent);

  /// Forgets the signals, so that a measurement is due after the next evaluation.
  void forget();

  /// Takes the signals of one evaluation; `fields` may be null if they are not known. Collective.
  void observe(const Charges &charges, const GlobalTotals &totals,
               const std::vector<Field> *fields);

  /// The sum of the forces that were last observed, which shares their reduction.
  const Vec3 &net_force() const { return net_force_; }
  /// Whether a signal has used up its room.
  bool exceeded() const;
  bool due() const { return exceeded() || waited_ >= interval_; }

  /// Whether the last evaluation differed so much from the one before that their errors do too.
  bool sudden() const;

  /// For charges that were seen to change. They may go on to do so in ways that no signal shows,
  /// such as by ordering. So the next interval is half of the last, and each after it is doubled.
  void shorten_interval();
  /// Ends that.
  void restore_interval() { longest_interval_ = std::numeric_limits<int>::max(); }

  /// After a measurement: the next is due when a signal has grown by the factor `room`, or after
  /// `interval` evaluations.
  void arm(double room, int interval);

 private:
  enum Signal { charge, density, force, signal_count };
  using Signals = std::array<double, signal_count>;

  /// The cells of the sketch along a periodic axis, and their number in a unit of length.
  double layers(const UnitCell &cell, int axis) const;
  double per_side(const UnitCell &cell, int axis) const;
  /// This rank's sums of the forces, and last that of their squares.
  using ForceSums = std::array<double, 4>;
  ForceSums force_sums(const Charges &charges, const Field *fields) const;
  /// Leaves this rank's share of the sketch in `sums_`.
  void sketch_density(const Charges &charges, const GlobalTotals &totals);

  const Communicator &comm_;
  double cell_;
  int threads_;
  double least_force_ = 0.0;
  UnitCell first_cell_;
  int stretch_exponent_ = 0;

  Signals now_{}, before_{}, thresholds_{};
  int waited_ = 0, interval_ = 0;
  int longest_interval_ =
      std::numeric_limits<int>::max();    ///< the longest that the next interval may be
  double stretch_ = 1.0;
  Vec3 net_force_{};

  // The density is the dearest signal, and is taken less often while the others stand still.
  Signals at_density_{};
  int density_age_ = 0;
  std::vector<double> sums_;
};

}    // namespace se1p

#endif
