// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/exchange.h"

#include <algorithm>

namespace se1p {

void Exchange::add(std::vector<Message> &list, int rank, double *data, std::size_t count)
{
  // MPI counts are ints. Messages between two ranks arrive in order, so a long one can be split.
  constexpr std::size_t longest = std::size_t{1} << 27;
  for (std::size_t done = 0; done < count; done += longest) {
    list.push_back({rank, data + done, static_cast<int>(std::min(longest, count - done))});
    requests_.emplace_back();
  }
}

void Exchange::run(const Communicator &comm, const std::vector<Message> &out,
                   const std::vector<Message> &in)
{
  if (requests_.empty()) return;
  MPI_Request *request = requests_.data();
  for (const Message &message : in)
    MPI_Irecv(message.data, message.count, MPI_DOUBLE, message.rank, 0, comm.handle(), request++);
  for (const Message &message : out)
    MPI_Isend(message.data, message.count, MPI_DOUBLE, message.rank, 0, comm.handle(), request++);
  for (MPI_Request &pending : requests_) MPI_Wait(&pending, MPI_STATUS_IGNORE);
}

void Exchange::tally(Traffic &traffic) const
{
  traffic.messages += requests_.size();
  for (const auto *list : {&sources_, &targets_})
    for (const Message &message : *list) traffic.sent_bytes += message.count * sizeof(double);
}

}    // namespace se1p
