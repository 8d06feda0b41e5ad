// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COMMUNICATOR_H
#define SE1P_COMMUNICATOR_H

#include <mpi.h>

#include <algorithm>
#include <climits>
#include <optional>
#include <vector>

namespace se1p {

/// A private copy of an MPI communicator, with the few collectives that the core needs.
class Communicator {
 public:
  explicit Communicator(MPI_Comm parent);
  ~Communicator();
  Communicator(const Communicator &) = delete;
  Communicator &operator=(const Communicator &) = delete;

  int rank() const { return rank_; }
  int size() const { return size_; }
  MPI_Comm handle() const { return handle_; }

  /// Whether there are several ranks, all on one node that offers SharedMemory. Collective.
  bool shares_memory() const;

  void sum(double *values, std::size_t count) const { reduce(values, count, MPI_SUM); }
  void max(double *values, std::size_t count) const { reduce(values, count, MPI_MAX); }
  /// Both in one reduction.
  void sum_and_max(double *sums, std::size_t sum_count, double *maxima,
                   std::size_t max_count) const;
  double sum(double value) const;
  /// The sum over the ranks before this one.
  double sum_before(double value) const;
  bool any(bool flag) const { return sum(flag ? 1.0 : 0.0) > 0.0; }

  /// Every rank's items, in the order of the ranks. T is trivially copyable.
  template <class T> std::vector<T> gather_all(const std::vector<T> &mine) const
  {
    std::vector<int> counts = gather_counts(byte_count(mine)), starts = starts_of(counts);
    std::vector<T> all(starts.back() / sizeof(T));
    // LAMMPS's serial MPI stubs take no pointers to const.
    MPI_Allgatherv(const_cast<T *>(mine.data()), counts[rank_], MPI_BYTE, all.data(), counts.data(),
                   starts.data(), MPI_BYTE, handle_);
    return all;
  }

  /// What merge(a, b) makes of all ranks' lists, two at a time along a tree. No rank holds more
  /// than two lists, so this scales if a merged list is no longer than a fixed limit.
  template <class T, class Merge> std::vector<T> merge_all(std::vector<T> list, Merge merge) const
  {
    for (int distance = 1; distance < size_; distance *= 2) {
      if (rank_ & distance) {
        send(list, rank_ - distance);
        break;
      }
      if (rank_ + distance < size_) list = merge(list, receive<std::vector<T>>(rank_ + distance));
    }
    broadcast(list);
    return list;
  }

  /// Sends outgoing[rank] to each rank, and returns all that this one gets.
  template <class T> std::vector<T> send_to_each(const std::vector<std::vector<T>> &outgoing) const
  {
    std::vector<T> joined;
    std::vector<int> sent;
    for (const std::vector<T> &items : outgoing) {
      joined.insert(joined.end(), items.begin(), items.end());
      sent.push_back(byte_count(items));
    }
    std::vector<int> received = exchange_counts(sent), from = starts_of(sent),
                     to = starts_of(received);
    std::vector<T> incoming(to.back() / sizeof(T));
    if (size_ > 1 || !joined.empty())
      MPI_Alltoallv(joined.data(), sent.data(), from.data(), MPI_BYTE, incoming.data(),
                    received.data(), to.data(), MPI_BYTE, handle_);
    return incoming;
  }

  /// These three are for a vector or a string of less than 2 GB. The broadcast is from rank 0.
  template <class List> void send(List &list, int rank) const
  {
    int bytes = byte_count(list);
    MPI_Send(&bytes, 1, MPI_INT, rank, 0, handle_);
    MPI_Send(list.data(), bytes, MPI_BYTE, rank, 0, handle_);
  }
  template <class List> List receive(int rank) const
  {
    int bytes = 0;
    MPI_Recv(&bytes, 1, MPI_INT, rank, 0, handle_, MPI_STATUS_IGNORE);
    List list;
    list.resize(bytes / sizeof(list[0]));
    MPI_Recv(list.data(), bytes, MPI_BYTE, rank, 0, handle_, MPI_STATUS_IGNORE);
    return list;
  }
  template <class List> void broadcast(List &list) const
  {
    if (size_ == 1) return;
    int bytes = byte_count(list);
    MPI_Bcast(&bytes, 1, MPI_INT, 0, handle_);
    list.resize(bytes / sizeof(list[0]));
    MPI_Bcast(list.data(), bytes, MPI_BYTE, 0, handle_);
  }

 private:
  template <class List> static int byte_count(const List &list)
  {
    return static_cast<int>(std::min<std::size_t>(list.size() * sizeof(list[0]), INT_MAX));
  }
  /// The bytes that will come from each rank. They throw if a sum of those is beyond an int.
  std::vector<int> gather_counts(int bytes) const;
  std::vector<int> exchange_counts(std::vector<int> sent) const;
  /// Where each begins, and then their sum.
  static std::vector<int> starts_of(const std::vector<int> &counts);
  void reduce(double *values, std::size_t count, MPI_Op operation) const;

  MPI_Comm handle_{};
  MPI_Datatype pair_{};    ///< of a term of a sum and a candidate for a maximum
  MPI_Op sum_and_max_{};
  mutable std::vector<double> pairs_;
  mutable std::optional<bool> shares_memory_;
  int rank_ = 0;
  int size_ = 1;
};

}    // namespace se1p

#endif
