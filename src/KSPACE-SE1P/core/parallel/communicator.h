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
    const std::vector<int> bytes = gather_sizes(mine.size() * sizeof(T));
    std::size_t total = 0;
    for (const int count : bytes) total += count;
    std::vector<T> all(total / sizeof(T));
    gather_bytes(mine.data(), bytes, all.data());
    return all;
  }

  /// What merge(a, b) makes of all ranks' lists, two at a time along a tree. No rank holds more
  /// than two lists, so this scales if a merged list is no longer than a fixed limit.
  template <class T, class Merge> std::vector<T> merge_all(std::vector<T> list, Merge merge) const
  {
    for (int distance = 1; distance < size_; distance *= 2) {
      if (rank_ & distance) {
        send(list.data(), list.size() * sizeof(T), rank_ - distance);
        break;
      }
      if (rank_ + distance >= size_) continue;
      std::vector<T> other(receive_size(rank_ + distance) / sizeof(T));
      receive(other.data(), other.size() * sizeof(T), rank_ + distance);
      list = merge(list, other);
    }
    std::size_t count = list.size();
    broadcast(&count, sizeof(count));
    list.resize(count);
    broadcast(list.data(), count * sizeof(T));
    return list;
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
    const Sizes sizes = sizes_for(bytes);
    std::vector<T> incoming(sizes.total / sizeof(T));
    send_bytes(joined.data(), sizes, incoming.data());
    return incoming;
  }

 private:
  /// In bytes, for each rank.
  struct Sizes {
    std::vector<int> sent, received;
    std::size_t total;    ///< received
  };

  Sizes sizes_for(const std::vector<std::size_t> &bytes) const;
  void send_bytes(void *outgoing, Sizes sizes, void *incoming) const;
  void reduce(double *values, std::size_t count, MPI_Op operation) const;
  std::vector<int> gather_sizes(std::size_t bytes) const;
  void gather_bytes(const void *mine, const std::vector<int> &bytes, void *all) const;
  void send(void *data, std::size_t bytes, int rank) const;
  std::size_t receive_size(int rank) const;
  void receive(void *data, std::size_t bytes, int rank) const;
  void broadcast(void *data, std::size_t bytes) const;

  MPI_Comm handle_{};
  MPI_Datatype pair_{};    ///< of a term of a sum and a candidate for a maximum
  MPI_Op sum_and_max_{};
  mutable std::vector<double> pairs_;
  int rank_ = 0;
  int size_ = 1;
};

}    // namespace se1p

#endif
