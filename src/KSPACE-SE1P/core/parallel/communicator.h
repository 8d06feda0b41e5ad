// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COMMUNICATOR_H
#define SE1P_COMMUNICATOR_H

#include <mpi.h>

#include <cstddef>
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

  void sum(double *values, std::size_t count) const { reduce(values, count, MPI_SUM); }
  void max(double *values, std::size_t count) const { reduce(values, count, MPI_MAX); }
  double sum(double value) const;
  bool any(bool flag) const { return sum(flag ? 1.0 : 0.0) > 0.0; }

  /// Every rank's items, in the order of the ranks. T is trivially copyable.
  template <class T> std::vector<T> gather_all(const std::vector<T> &mine) const
  {
    const std::vector<int> bytes = gather_sizes(mine.size() * sizeof(T));
    std::size_t total = 0;
    for (const int count : bytes) total += count;
    std::vector<T> all(total / sizeof(T));
    gather_bytes(mine.data(), bytes, all.data());
    return all;
  }

  /// Sends outgoing[rank] to each rank, and returns all that this one gets.
  template <class T> std::vector<T> send_to_each(const std::vector<std::vector<T>> &outgoing) const
  {
    std::vector<T> joined;
    std::vector<std::size_t> bytes;
    for (const std::vector<T> &items : outgoing) {
      joined.insert(joined.end(), items.begin(), items.end());
      bytes.push_back(items.size() * sizeof(T));
    }
    const Routes routes = routes_for(bytes);
    std::vector<T> incoming(routes.total / sizeof(T));
    send_bytes(joined.data(), routes, incoming.data());
    return incoming;
  }

 private:
  /// In bytes, for each rank.
  struct Routes {
    std::vector<int> sent, received;
    std::size_t total;    ///< received
  };

  Routes routes_for(const std::vector<std::size_t> &bytes) const;
  void send_bytes(void *outgoing, Routes routes, void *incoming) const;
  void reduce(double *values, std::size_t count, MPI_Op operation) const;
  std::vector<int> gather_sizes(std::size_t bytes) const;
  void gather_bytes(const void *mine, const std::vector<int> &bytes, void *all) const;

  MPI_Comm handle_{};
  int rank_ = 0;
  int size_ = 1;
};

}    // namespace se1p

#endif
