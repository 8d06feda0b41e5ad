// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ACCURACY_CONTROL_H
#define SE1P_ACCURACY_CONTROL_H

#include "core/control/error_trigger.h"
#include "core/green/fourier_sum.h"

namespace se1p {

/// Holds a FourierSum to the tolerance: chooses xi, has the sum tuned, measures the error when the
/// ErrorTrigger says so, and tunes again before the tolerance is passed.
///
/// All but the const members and clear_history are collective.
class AccuracyControl {
 public:
  AccuracyControl(const Communicator &comm, const Settings &settings, FourierSum &sum);

  /// Chooses all parameters afresh. xi is kept if it nearly fits, and may otherwise rise or fall.
  /// A positive `xi` is taken instead.
  void start(const Charges &charges, const GlobalTotals &totals, double xi);

  /// Gives the sum the positions, and tunes it for these charges if their shape calls for that.
  /// They may stand in for others, whose error the next solve then measures. xi may rise.
  void place(const Charges &charges, const GlobalTotals &totals);

  /// FourierSum::solve for the potential of the charges, within the tolerance. xi may rise.
  /// `placed` says that the last call of place had these positions, and that the sum has had no
  /// others since.
  void solve(const Charges &charges, const GlobalTotals &totals, std::vector<Field> &fields,
             double *axial_virial, bool placed = false);

  /// Whether the sum has parameters, which it gets only when there are charges.
  bool tuned() const { return tuned_; }

  /// Its xi and next_xi are both that of the sum.
  const Report &report() const { return report_; }
  const History &history() const { return history_; }
  void clear_history() { history_ = {}; }

 private:
  enum class Cause { start, shape, error };

  void tune(const Charges &charges, const GlobalTotals &totals, Cause cause, double given_xi = 0.0);
  double xi_for(const NeighborSample &sample, double budget, Cause cause) const;
  /// Measures the error, and returns the cause to tune again if there is one.
  std::optional<Cause> check(const Charges &charges, const GlobalTotals &totals,
                             const std::vector<Field> &fields);
  /// The report, with the errors that sheets of charge can reach by moving where those are larger.
  Report with_moved_sheets(const GlobalTotals &totals, const DensityMoments &moments) const;
  void arm(const GlobalTotals &totals);
  /// The error at which to tune again.
  double limit(const GlobalTotals &totals) const;
  void record();

  const Communicator &comm_;
  const Settings &settings_;
  FourierSum &sum_;
  ErrorTrigger trigger_;
  Report report_;
  History history_;
  bool tuned_ = false;
  bool just_started_ = false;
  /// While the limit is out of reach, tuning is tried again only above this error of its own.
  double futile_below_ = 0.0;
};

/// The xi that AccuracyControl::start would choose, if it had chosen `previous` before. Collective.
double starting_xi(const Communicator &comm, const Charges &charges, double period,
                   const Settings &settings, double previous);

}    // namespace se1p

#endif
