// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ACCURACY_CONTROL_H
#define SE1P_ACCURACY_CONTROL_H

#include "core/control/error_trigger.h"
#include "core/control/mesh_tuner.h"
#include "core/green/direct_sum.h"
#include "core/tuning/neighbor_sample.h"

#include <optional>

namespace se1p {

/// The owner of the tolerance. It shares that out, chooses xi and the kind of Fourier sum, and
/// decides when parameters are kept and when they are chosen again. Its two helpers do not know the
/// tolerance: the ErrorTrigger says when to measure, and the MeshTuner meets a given budget.
///
/// All but the const members and clear_history are collective.
class AccuracyControl {
 public:
  AccuracyControl(const Communicator &comm, const Settings &settings);

  /// Chooses all parameters afresh. xi is kept if it nearly fits, and may otherwise rise or fall.
  /// A positive `xi` is taken instead. Returns the xi for the caller, above which that of the sum
  /// may rise at once.
  double start(const Charges &charges, const GlobalTotals &totals, double xi);

  /// Gives the sum the positions, and tunes it for these charges if their shape calls for that.
  /// They may stand in for others, whose error the next solve then measures. xi may rise.
  void place(const Charges &charges, const GlobalTotals &totals);

  /// FourierSum::solve for the potential of the charges, within the tolerance. xi may rise.
  /// `placed` says that the last call of place had these positions, and that the sum has had no
  /// others since.
  void solve(const Charges &charges, const GlobalTotals &totals, std::vector<Field> &fields,
             Tensor *periodic_virial, bool placed = false);

  /// It is replaced by any call that tunes, and null until there have been charges.
  FourierSum *sum() const;
  /// Whether the sum has parameters for the present charges.
  bool tuned() const { return tuned_; }

  /// Its xi and next_xi are both that of the sum.
  const Report &report() const { return report_; }
  /// As in MeshTuner.
  double self_bias() const { return mesh_ ? mesh_->self_bias() : 0.0; }
  /// Of the last solve.
  const Vec3 &net_force() const { return trigger_.net_force(); }
  const History &history() const { return history_; }
  void clear_history() { history_ = {}; }

 private:
  enum class Cause { start, shape, error };

  void tune(const Charges &charges, const GlobalTotals &totals, Cause cause, double given_xi = 0.0);
  /// The factor on the budget of the Fourier sum.
  double headroom_for(Cause cause, const UnitCell &cell) const;
  /// Returns the error of the Fourier sum.
  double tune_sum(const Charges &charges, const GlobalTotals &totals, const DensityMoments &moments,
                  double xi, double budget);
  bool suits_direct_sum(const Charges &charges, const UnitCell &cell) const;
  /// Gives the sum the positions, or returns false if it has to be tuned for them.
  bool follow(const Charges &charges, const GlobalTotals &totals);
  void describe_sum(Report &report) const;

  /// What the mesh's error can become when sheets of charge move, which no signal would show.
  double sheet_error(const GlobalTotals &totals, const DensityMoments &moments) const;
  /// Whether the mesh was chosen for sheets that have since dissolved.
  bool is_finer_than_needed(const GlobalTotals &totals, const DensityMoments &moments) const;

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
  std::unique_ptr<DirectSum> direct_;    ///< at most one of these two exists
  std::optional<MeshTuner> mesh_;
  ErrorTrigger trigger_;
  Report report_;
  History history_;
  bool tuned_ = false;
  bool just_started_ = false;
  // Of the last tuning.
  UnitCell tuned_cell_;
  double evaluations_ = 0.0;    ///< since then
  int stretches_ = 0;           ///< how many in a row, up to that one, have found a larger cell
  /// What the mesh's parameters were chosen for.
  struct {
    double density = 0.0, budget = 0.0, sheet_error = 0.0;
  } mesh_goal_;
  /// While the limit is out of reach, tuning is tried again only above this error of its own.
  double futile_below_ = 0.0;
};

/// Whether so many charges are summed directly, unless a setting keeps the mesh. `directly` says
/// that they have been so far.
bool are_few(double count, const UnitCell &cell, bool directly = false);

/// The xi that AccuracyControl::start would choose, if it had chosen `previous` before. Collective.
double starting_xi(const Communicator &comm, const Charges &charges, const UnitCell &cell,
                   const Settings &settings, double previous);

}    // namespace se1p

#endif
