// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/exchange.h"

#include <algorithm>

namespace se1p {
namespace {

/// MPI counts are ints. Messages between two ranks arrive in order, so a long one can be split.
constexpr std::size_t longest = std::size_t{1} << 27;

std::size_t calls_for(const std::vector<Itinerary::Message> &messages)
{
  std::size_t calls = 0;
  for (const Itinerary::Message &message : messages)
    calls += (message.count + longest - 1) / longest;
  return calls;
}

}    // namespace

template <class Real>
Exchange<Real>::Exchange(const Communicator &comm, Itinerary itinerary, Real *own) :
    comm_(comm), itinerary_(std::move(itinerary)), own_(own), packed_(itinerary_.packed_values),
    received_(itinerary_.received_values)
{
  for (const Itinerary::Stage &stage : itinerary_.stages)
    requests_.reserve(calls_for(stage.sent) + calls_for(stage.received));
}

template <class Real> Real *Exchange<Real>::at(const Itinerary::Place &place)
{
  const std::array<Real *, 3> stores{own_, packed_.data(), received_.data()};
  return stores[place.store] + place.offset;
}

template <class Real> void Exchange<Real>::forward()
{
  for (const Itinerary::Stage &stage : itinerary_.stages) {
    for (const Itinerary::Copy &copy : stage.copies)
      std::copy_n(at(copy.from), copy.count, at(copy.to));
    pass(stage.sent, stage.received);
  }
}

template <class Real> void Exchange<Real>::backward()
{
  for (auto stage = itinerary_.stages.rbegin(); stage != itinerary_.stages.rend(); ++stage) {
    pass(stage->received, stage->sent);
    for (auto copy = stage->copies.rbegin(); copy != stage->copies.rend(); ++copy)
      std::copy_n(at(copy->to), copy->count, at(copy->from));
  }
}

template <class Real> void Exchange<Real>::pass(const Messages &out, const Messages &in)
{
  requests_.clear();
  const auto start = [this](const Messages &messages, auto call) {
    for (const Itinerary::Message &message : messages)
      for (std::size_t done = 0; done < message.count; done += longest)
        call(at(message.place) + done, static_cast<int>(std::min(longest, message.count - done)),
             std::is_same_v<Real, float> ? MPI_FLOAT : MPI_DOUBLE, message.rank, 0, comm_.handle(),
             &requests_.emplace_back());
  };
  start(in, MPI_Irecv);
  start(out, MPI_Isend);
  for (MPI_Request &pending : requests_) MPI_Wait(&pending, MPI_STATUS_IGNORE);
}

template <class Real> void Exchange<Real>::tally(Traffic &traffic) const
{
  se1p::tally(itinerary_, sizeof(Real), traffic);
}

void tally(const Itinerary &itinerary, std::size_t value_bytes, Traffic &traffic)
{
  traffic.grid_bytes += value_bytes * (itinerary.packed_values + itinerary.received_values) +
      bytes_of(itinerary.parcels);
  for (const Itinerary::Stage &stage : itinerary.stages) {
    traffic.grid_bytes += bytes_of(stage.copies, stage.sent, stage.received);
    for (const auto *messages : {&stage.sent, &stage.received}) {
      traffic.messages += calls_for(*messages);
      for (const Itinerary::Message &message : *messages)
        traffic.sent_bytes += message.count * value_bytes;
    }
  }
}

template class Exchange<float>;
template class Exchange<double>;

}    // namespace se1p
