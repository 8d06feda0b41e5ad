// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_EXCHANGE_H
#define SE1P_EXCHANGE_H

#include "core/parallel/communicator.h"
#include "core/report.h"

#include <vector>

namespace se1p {

/// A fixed set of messages between two sets of buffers, which can be run in either direction.
class Exchange {
 public:
  /// `data` goes to `rank` in forward() and is filled by it in backward().
  void add_source(int rank, double *data, std::size_t count) { add(sources_, rank, data, count); }
  /// `data` is filled by `rank` in forward() and goes to it in backward().
  void add_target(int rank, double *data, std::size_t count) { add(targets_, rank, data, count); }

  void forward(const Communicator &comm) { run(comm, sources_, targets_); }
  void backward(const Communicator &comm) { run(comm, targets_, sources_); }

  /// Adds what this rank sends in both directions.
  void tally(Traffic &traffic) const;

 private:
  struct Message {
    int rank;
    double *data;
    int count;
  };

  void add(std::vector<Message> &list, int rank, double *data, std::size_t count);
  void run(const Communicator &comm, const std::vector<Message> &out,
           const std::vector<Message> &in);

  std::vector<Message> sources_, targets_;
  std::vector<MPI_Request> requests_;
};

}    // namespace se1p

#endif
