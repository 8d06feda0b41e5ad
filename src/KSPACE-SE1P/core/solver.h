// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SOLVER_H
#define SE1P_SOLVER_H

#include "report.h"
#include "settings.h"
#include "types.h"

#include <mpi.h>

#include <memory>

namespace se1p {

/// What to compute beside the fields.
struct Wanted {
  bool energy = false;
  bool virial = false;
  bool charge_virials = false;    ///< costs three more solves, or four in a slab and six in bulk
};

struct Result {
  /// At this rank's charges. The force on a charge is q times the electric field, and its share of
  /// the energy half q times the potential.
  std::vector<Field> fields;
  double energy = 0.0;    ///< summed over the ranks
  Tensor virial{};        ///< summed over the ranks
  /// Half the sum of r_ij F_ij over all j and their images. They add up to `virial`.
  std::vector<Tensor> charge_virials;
  /// The sum of the forces over all ranks. It is zero only to within the tolerance.
  Vec3 net_force{};
};

/// The long-range part of the Coulomb sum for charges that repeat as a UnitCell says: everything
/// except the real-space sum over the pairs and images within the cutoff, which the
/// caller adds. Unless Settings::split says otherwise, its terms are q_j erfc(xi r) / r. With three
/// periods, a net charge has a uniform background.
///
/// The destructor is collective. So are all members that are not const, which throw Error on every
/// rank for bad input.
class Solver {
 public:
  Solver(MPI_Comm comm, const Settings &settings);
  ~Solver();
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  /// Chooses all parameters for these charges, and starts a new history. A positive `xi` is taken
  /// as it is. If that is or becomes too small, Report::next_xi rises, which it does not with
  /// Settings::xi.
  const Report &tune(const Charges &charges, const UnitCell &cell, double xi = 0.0);

  /// The charges, their number and the cell may change freely between calls: the grids follow,
  /// the error is watched, and the solver tunes again before it passes the tolerance. The result
  /// is always for a real-space sum with report().xi, which this call does not change, except that
  /// the first call tunes if that has not been done.
  const Result &evaluate(const Charges &charges, const UnitCell &cell, const Wanted &wanted = {});

  /// The fields at the charges of the last evaluate if they had other strengths. The potential
  /// includes the smooth part of each source's own, which is -real_space(0, 0).energy times its
  /// strength.
  const std::vector<Field> &fields_of(const std::vector<double> &strength);

  /// The fields of sources of the given strengths, as in fields_of but only at the `chosen`
  /// charges, and before an evaluation. It is for a caller who has yet to work out the charges, as
  /// on a conductor, and passes `expected` ones that are at least as hard to sum.
  ///
  /// Parameters change only in a call with new positions, so all calls with the same ones apply the
  /// same linear map. An evaluation at those positions does not spread the strengths of the first
  /// call again.
  const std::vector<Field> &probe(const Charges &expected, const UnitCell &cell,
                                  const std::vector<double> &strength,
                                  const std::vector<char> &chosen);

  /// Makes report().next_xi the splitting parameter, which the caller must use from now on, and
  /// returns it. While the two differ, every evaluation includes a real-space sum of its own to
  /// make up the difference, which is exact but slow. Call evaluate again before fields_of.
  double adopt_xi();

  /// The real-space terms of two unit charges at this squared distance, with report().xi and either
  /// split. `factor` scales their whole interaction, as for bonded atoms. It is not collective.
  PairTerms real_space(double r2, double factor = 1.0) const;

  const Settings &settings() const;
  const Report &report() const;
  const History &history() const;
  void clear_history();
  /// The net charge at the last tune or evaluate, or of the charges that probe has placed since.
  double net_charge() const;
  std::size_t memory_bytes() const;
  Traffic traffic() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}    // namespace se1p

#endif
