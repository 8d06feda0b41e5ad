// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FIELD_SUM_H
#define SE1P_FIELD_SUM_H

#include "core/analysis/request.h"
#include "core/search/global_totals.h"
#include "core/solver.h"

namespace se1p {

/// The whole Coulomb sum, real space included, at charges and at uncharged probes. It has a Solver
/// of its own, whose tolerance is on forces; the errors of potential and field are measured here.
class FieldSum {
 public:
  /// `cutoff` only shares the work between real space and the mesh.
  FieldSum(MPI_Comm comm, double cutoff, const Request &request);

  /// The fields of all `points` at those that are `wanted`, and zero at the others. A charge does
  /// not act on a point at exactly its own position. Collective.
  const std::vector<Field> &evaluate(const Charges &points, const std::vector<char> &wanted,
                                     const UnitCell &cell);

  double cutoff() const { return cutoff_; }
  const Request &request() const { return request_; }
  /// The last measured error over the request. Only rounding keeps it above 1.
  double excess() const { return excess_; }
  std::size_t memory_bytes() const;

 private:
  struct Trial {
    std::unique_ptr<Solver> solver;
    std::vector<Field> fields;    ///< of `near_`
  };

  void sum_near(const UnitCell &cell);
  Trial trial_at(double tolerance, const GlobalTotals &totals) const;
  void solve(Trial &trial, const GlobalTotals &totals) const;
  double difference(const Trial &a, const Trial &b) const;

  Communicator comm_;
  double cutoff_;
  Request request_;
  Trial current_;
  double tuned_square_ = 0.0;    ///< the mean square charge that the tolerance was set for
  double excess_ = 0.0;

  // The sources, and the wanted points that are not far from them.
  Charges near_;
  std::vector<char> near_wanted_;
  std::vector<std::size_t> near_index_;
  std::vector<Field> fields_;
};

}    // namespace se1p

#endif
