// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/spectrum.h"

namespace se1p {

template <class Real>
Spectrum<Real>::Spectrum(const Communicator &comm, const Division &division) :
    row_length_(division.grid().points[1])
{
  const std::optional<Division::Seat> seat = division.seat_of(comm.rank());
  if (seat) {
    columns_ = division.columns(*seat);
    first_mode_ = division.modes(seat->group).begin;
    pitch_ = division.mode_pitch(*seat);
    values_.resize(division.planes().jobs().count() * pitch_);
  }
  exchange_.emplace(comm,
                    Itinerary(seat ? division.routes_to_modes(seat->band) : Routes{}, comm.rank()),
                    reinterpret_cast<Real *>(values_.data()));
  if (!seat) return;

  const std::size_t first = division.rows(seat->band).begin * row_length_;
  for (const Itinerary::Parcel &parcel : exchange_->parcels()) {
    const Division::Seat sender{seat->band, static_cast<int>(parcel.sender)};
    const Range columns = division.columns(sender);
    segments_.push_back({reinterpret_cast<Complex *>(exchange_->at(parcel.place)),
                         {columns.begin - first, columns.end - first},
                         division.mode_pitch(sender)});
  }
}

template <class Real> void Spectrum<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(values_, segments_);
  exchange_->tally(traffic);
}

template class Spectrum<float>;
template class Spectrum<double>;

}    // namespace se1p
