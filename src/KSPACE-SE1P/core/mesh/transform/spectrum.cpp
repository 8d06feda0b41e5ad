// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/spectrum.h"

namespace se1p {

template <class Real>
Spectrum<Real>::Spectrum(const Communicator &comm, const FftDecomposition &decomposition) :
    row_length_(decomposition.grid().points[1])
{
  const std::optional<FftDecomposition::RankSlot> slot = decomposition.slot_of(comm.rank());
  if (slot) {
    columns_ = decomposition.columns(*slot);
    first_mode_ = decomposition.modes(slot->group).begin;
    pitch_ = decomposition.mode_pitch(*slot);
    values_.resize(decomposition.planes().jobs().count() * pitch_);
  }
  exchange_.emplace(
      comm, CommPlan(slot ? decomposition.routes_to_modes(slot->band) : Routes{}, comm.rank()),
      reinterpret_cast<Real *>(values_.data()));
  if (!slot) return;

  const std::size_t first = decomposition.rows(slot->band).begin * row_length_;
  for (const CommPlan::Segment &segment : exchange_->segments()) {
    const FftDecomposition::RankSlot sender{slot->band, static_cast<int>(segment.sender)};
    const Range columns = decomposition.columns(sender);
    runs_.push_back({reinterpret_cast<Complex *>(exchange_->at(segment.place)),
                     {columns.begin - first, columns.end - first},
                     decomposition.mode_pitch(sender)});
  }
}

template <class Real> void Spectrum<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(values_, runs_);
  exchange_->tally(traffic);
}

template class Spectrum<float>;
template class Spectrum<double>;

}    // namespace se1p
