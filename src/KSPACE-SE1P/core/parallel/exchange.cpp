// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/exchange.h"

#include <algorithm>

namespace se1p {
namespace {

/// MPI counts are ints. Messages between two ranks arrive in order, so a long one can be split.
constexpr std::size_t longest = std::size_t{1} << 27;

std::size_t calls_for(const std::vector<CommPlan::Message> &messages)
{
  std::size_t calls = 0;
  for (const CommPlan::Message &message : messages) calls += parts_of(message.count, longest);
  return calls;
}

}    // namespace

template <class Real>
Exchange<Real>::Exchange(const Communicator &comm, CommPlan comm_plan, Real *own) :
    comm_(comm), plan_(std::move(comm_plan)), own_(own), packed_(plan_.packed_values),
    received_(plan_.received_values)
{
  for (const CommPlan::Stage &stage : plan_.stages)
    requests_.reserve(calls_for(stage.sent) + calls_for(stage.received));
}

template <class Real> Real *Exchange<Real>::at(const CommPlan::Place &place)
{
  const std::array<Real *, 3> stores{own_, packed_.data(), received_.data()};
  return stores[place.store] + place.offset;
}

template <class Real> void Exchange<Real>::forward()
{
  for (const CommPlan::Stage &stage : plan_.stages) {
    for (const CommPlan::Copy &copy : stage.copies)
      std::copy_n(at(copy.from), copy.count, at(copy.to));
    pass(stage.sent, stage.received);
  }
}

template <class Real> void Exchange<Real>::backward()
{
  for (auto stage = plan_.stages.rbegin(); stage != plan_.stages.rend(); ++stage) {
    pass(stage->received, stage->sent);
    for (auto copy = stage->copies.rbegin(); copy != stage->copies.rend(); ++copy)
      std::copy_n(at(copy->to), copy->count, at(copy->from));
  }
}

template <class Real> void Exchange<Real>::pass(const Messages &out, const Messages &in)
{
  requests_.clear();
  const auto start = [this](const Messages &messages, auto call) {
    for (const CommPlan::Message &message : messages)
      for (std::size_t done = 0; done < message.count; done += longest)
        call(at(message.place) + done, static_cast<int>(std::min(longest, message.count - done)),
             std::is_same_v<Real, float> ? MPI_FLOAT : MPI_DOUBLE, message.rank, 0, comm_.handle(),
             &requests_.emplace_back());
  };
  start(in, MPI_Irecv);
  start(out, MPI_Isend);
  for (MPI_Request &pending : requests_) MPI_Wait(&pending, MPI_STATUS_IGNORE);
}

void tally(const CommPlan &comm_plan, std::size_t value_bytes, Traffic &traffic)
{
  traffic.grid_bytes += value_bytes * (comm_plan.packed_values + comm_plan.received_values) +
      bytes_of(comm_plan.segments);
  for (const CommPlan::Stage &stage : comm_plan.stages) {
    traffic.grid_bytes += bytes_of(stage.copies, stage.sent, stage.received);
    for (const auto *messages : {&stage.sent, &stage.received}) {
      traffic.messages += calls_for(*messages);
      for (const CommPlan::Message &message : *messages)
        traffic.sent_bytes += message.count * value_bytes;
    }
  }
}

template class Exchange<float>;
template class Exchange<double>;

}    // namespace se1p
