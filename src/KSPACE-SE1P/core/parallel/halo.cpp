// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/parallel/halo.h"

namespace se1p {

Halo::Halo(const Communicator &comm, std::size_t length, std::vector<std::uint32_t> &wanted) :
    comm_(comm)
{
  std::vector<std::uint32_t> place_of(length, 0);
  for (const std::uint32_t number : wanted) place_of[number] = 1;

  struct Request {
    int user;
    std::uint32_t place;    ///< in the share
  };
  std::vector<std::vector<Request>> requests(comm.size());
  for (int rank = 0; rank < comm.size(); ++rank) {
    const Range share = share_of(length, rank, comm.size());
    for (std::size_t number = share.begin; number < share.end; ++number) {
      if (place_of[number] == 0) continue;
      place_of[number] = size_++;
      requests[rank].push_back({comm.rank(), static_cast<std::uint32_t>(number - share.begin)});
    }
    if (!requests[rank].empty()) holders_.push_back({rank, {size_ - requests[rank].size(), size_}});
  }
  for (std::uint32_t &number : wanted) number = place_of[number];

  for (const auto &[user, place] : comm.send_to_each(requests)) {
    if (users_.empty() || users_.back().rank != user) users_.push_back({user, {used_.size(), 0}});
    used_.push_back(place);
    users_.back().places.end = used_.size();
  }
  buffer_.resize(used_.size());
  requests_.reserve(holders_.size() + users_.size());
}

void Halo::gather(const std::vector<double> &share, std::vector<double> &entries)
{
  for (std::size_t n = 0; n < used_.size(); ++n) buffer_[n] = share[used_[n]];
  entries.resize(size_);
  pass(buffer_.data(), users_, entries.data(), holders_);
}

void Halo::add_to(const std::vector<double> &entries, std::vector<double> &share)
{
  pass(entries.data(), holders_, buffer_.data(), users_);
  for (std::size_t n = 0; n < used_.size(); ++n) share[used_[n]] += buffer_[n];
}

void Halo::pass(const double *from, const std::vector<Peer> &out, double *to,
                const std::vector<Peer> &in)
{
  requests_.clear();
  double *own = nullptr;
  for (const auto &[rank, places] : in)
    if (rank == comm_.rank())
      own = to + places.begin;
    else
      MPI_Irecv(to + places.begin, static_cast<int>(places.size()), MPI_DOUBLE, rank, 0,
                comm_.handle(), &requests_.emplace_back());
  for (const auto &[rank, places] : out)
    if (rank == comm_.rank())
      std::copy_n(from + places.begin, places.size(), own);
    else
      MPI_Isend(from + places.begin, static_cast<int>(places.size()), MPI_DOUBLE, rank, 0,
                comm_.handle(), &requests_.emplace_back());
  for (MPI_Request &pending : requests_) MPI_Wait(&pending, MPI_STATUS_IGNORE);
}

}    // namespace se1p
