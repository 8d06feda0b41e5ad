// SPDX-License-Identifier: GPL-2.0-or-later

// The charges that give each electrode one potential.
//
// They are a sum of parts, each of which has that property by itself:
//
// - the charges that the electrolyte induces, with a total of zero on each electrode;
// - a response for each way in which charge can be put on the electrodes;
// - a response to the uniform field, if that applies the voltage.
//
// The responses change only when the electrodes move. They give the capacitances, and from those
// follows how much of each the applied potentials call for. So a jump of the voltage costs nothing,
// and no iteration meets the zero of the potential, which can make the whole matrix indefinite.

#ifndef SE1P_ELECTRODE_SOLVER_H
#define SE1P_ELECTRODE_SOLVER_H

#include "core/electrodes/conjugate_gradients.h"
#include "core/electrodes/predictor.h"

namespace se1p {

/// The total charges of the electrodes are at_zero + matrix times their potentials.
struct Capacitance {
  std::vector<double> at_zero;
  DenseMatrix matrix;

  std::vector<double> charges(const std::vector<double> &potentials) const;
};

/// What the solver needs from its caller. All ranks make the same calls.
class ElectrodeSystem {
 public:
  virtual ~ElectrodeSystem() = default;

  /// The potentials of these charges and, if asked for, of the electrolyte.
  virtual void potentials(const ElectrodeVector &charges, bool with_electrolyte,
                          ElectrodeVector &found) = 0;

  /// The potential to apply to each electrode. One solve may ask more than once.
  virtual std::vector<double> applied(const Capacitance &capacitance) = 0;

  /// Tells the share of the set-up that is done. The ranks do not call this alike.
  virtual void progress(double share) = 0;
};

/// For one set of electrode atoms, whose positions and widths may change.
class ElectrodeSolver {
 public:
  /// If `neutral`, the electrodes have a total charge of zero, and only the differences of their
  /// potentials count. A uniform field needs that.
  ElectrodeSolver(MPI_Comm comm, const Electrodes &electrodes, bool neutral, int threads);

  const Slice &slice() const { return slice_; }

  /// The next solve does not continue the sequence of the last ones.
  void restart();

  /// Converges the charges to an rms residual of `tolerance` in the potential. `moved` says that
  /// the potentials of given charges may have changed. Collective; throws Error.
  const ElectrodeState &solve(const Electrodes &electrodes, bool moved, double tolerance,
                              ElectrodeSystem &system);

  /// The charges of the last solve, with a small correction so that their error does not heat the
  /// system. It is for solves that follow each other in equal steps of time. Collective.
  const ElectrodeVector &conserving_charges();

  /// Of the last solve.
  int iterations() const { return iterations_; }
  double residual() const { return residual_; }

  std::size_t memory_bytes() const;

 private:
  struct Part {
    enum class Source { electrolyte, charge, field } source;
    std::vector<double> totals;    ///< on each electrode
    ElectrodeState state{};
    ElectrodeVector corrected{};    ///< better charges, whose potentials are not known
    Predictor predictor{};
    double amount = 0.0;       ///< in the last sum
    double tolerance = 0.0;    ///< that the state meets

    std::size_t memory_bytes() const { return bytes_of(state, corrected, predictor); }
  };

  void make_parts(const Electrodes &electrodes);
  /// Begins with a guess.
  void solve_part(const Electrodes &electrodes, ElectrodeSystem &system, double tolerance,
                  Part &part);
  void refine(const Electrodes &electrodes, ElectrodeSystem &system, double tolerance, Part &part);
  void choose_amounts(const Electrodes &electrodes, ElectrodeSystem &system);
  double tolerance_of(const Part &response, double tolerance) const;

  Communicator comm_;
  Slice slice_;
  bool neutral_;
  int threads_;
  std::optional<Preconditioner> preconditioner_;
  bool moved_ = false, moved_since_set_up_ = false;
  int wasted_iterations_ = 0;    ///< that a new preconditioner might have saved
  ConjugateGradients iteration_;
  std::vector<Part> parts_;    ///< in the order of their sources
  ElectrodeState sum_;
  ElectrodeVector lacking_;    ///< the residual of the sum, once a solve has ended
  ElectrodeVector velocity_, conserving_;
  int iterations_ = 0;
  double residual_ = 0.0;
};

}    // namespace se1p

#endif
