// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EXCHANGE_H
#define SE1P_EXCHANGE_H

#include "core/math/numerics.h"
#include "core/parallel/communicator.h"
#include "core/parallel/routes.h"
#include "core/report.h"

namespace se1p {

/// Adds the buffers of an Exchange, and what it sends in both directions.
void tally(const CommPlan &comm_plan, std::size_t value_bytes, Traffic &traffic);

/// Runs a CommPlan, in either direction.
template <class Real> class Exchange {
 public:
  /// `own` are this rank's values. They must outlive this object.
  Exchange(const Communicator &comm, CommPlan comm_plan, Real *own);

  /// Takes the values to their receivers. Collective among the senders, as is backward.
  void forward();
  /// Takes the segments, which the caller may have changed, back to where they came from.
  void backward();

  const std::vector<CommPlan::Segment> &segments() const { return plan_.segments; }
  Real *at(const CommPlan::Place &place);

  void tally(Traffic &traffic) const { se1p::tally(plan_, sizeof(Real), traffic); }

 private:
  using Messages = std::vector<CommPlan::Message>;
  void pass(const Messages &out, const Messages &in);

  const Communicator &comm_;
  CommPlan plan_;
  Real *own_;
  Buffer<Real> packed_, received_;
  std::vector<MPI_Request> requests_;
};

}    // namespace se1p

#endif
