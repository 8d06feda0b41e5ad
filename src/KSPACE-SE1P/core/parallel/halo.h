// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_HALO_H
#define SE1P_HALO_H

#include "core/math/numerics.h"
#include "core/parallel/communicator.h"
#include "core/parallel/ranges.h"

namespace se1p {

/// The entries that one rank needs of a long vector, of which each rank holds its share_of. Only
/// those are sent. All members but the const ones are collective.
class Halo {
 public:
  /// Replaces each of the `wanted` numbers, which may repeat, by its place among the entries.
  Halo(const Communicator &comm, std::size_t length, std::vector<std::uint32_t> &wanted);

  std::size_t size() const { return size_; }

  void gather(const std::vector<double> &share, std::vector<double> &entries);
  /// The reverse: adds all ranks' entries to the shares, in an order that no timing changes.
  void add_to(const std::vector<double> &entries, std::vector<double> &share);

  std::size_t memory_bytes() const { return bytes_of(holders_, users_, used_, buffer_, requests_); }

 private:
  struct Peer {
    int rank;
    Range places;
  };

  void pass(const double *from, const std::vector<Peer> &out, double *to,
            const std::vector<Peer> &in);

  const Communicator &comm_;
  std::size_t size_ = 0;
  std::vector<Peer> holders_;          ///< with places among the entries
  std::vector<Peer> users_;            ///< with places in the next two
  std::vector<std::uint32_t> used_;    ///< of this rank's share
  std::vector<double> buffer_;
  std::vector<MPI_Request> requests_;
};

}    // namespace se1p

#endif
