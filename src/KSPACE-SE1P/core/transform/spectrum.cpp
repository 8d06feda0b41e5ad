// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/spectrum.h"

#include "core/math/fft.h"

namespace se1p {

Spectrum::Spectrum(const Communicator &comm, std::size_t columns, const std::vector<int> &owners) :
    comm_(comm), columns_(share_of(columns, comm.rank(), comm.size())), rows_(owners.size())
{
  std::vector<std::vector<int>> modes_of(comm.size());
  for (std::size_t mode = 0; mode < owners.size(); ++mode)
    modes_of[owners[mode]].push_back(static_cast<int>(mode));
  modes_ = modes_of[comm.rank()];

  const auto columns_of = [&](int rank) { return share_of(columns, rank, comm.size()).size(); };
  const auto pitch_of = [&](int rank) {
    return row_pitch(round_up<std::size_t>(columns_of(rank), 2));
  };
  std::size_t incoming = 0;
  for (int rank = 0; rank < comm.size(); ++rank)
    if (rank != comm.rank()) incoming += modes_.size() * pitch_of(rank);
  received_.resize(incoming);
  own_columns_.resize(owners.size() * pitch_of(comm.rank()));

  // The modes are stored in the order of their owners, so that each rank gets one message.
  Complex *next_row = own_columns_.data();
  Complex *next_received = received_.data();
  for (int rank = 0; rank < comm.size(); ++rank) {
    Complex *values = next_row;
    for (const int mode : modes_of[rank]) {
      rows_[mode] = next_row;
      next_row += pitch_of(comm.rank());
    }
    if (rank != comm.rank()) {
      exchange_.add_source(rank, reinterpret_cast<double *>(values), 2 * (next_row - values));
      values = next_received;
      next_received += modes_.size() * pitch_of(rank);
      exchange_.add_target(rank, reinterpret_cast<double *>(values), 2 * (next_received - values));
    }
    segments_.push_back({values, columns_of(rank), pitch_of(rank)});
  }
}

void Spectrum::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(own_columns_, received_, rows_, segments_);
  exchange_.tally(traffic);
}

}    // namespace se1p
