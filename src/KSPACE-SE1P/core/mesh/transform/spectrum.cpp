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
  }
  const std::size_t count = decomposition.planes().jobs().count() * pitch_;
  const auto add_run = [&](int group, Complex *values) {
    const FftDecomposition::RankSlot holder{slot->band, group};
    const Range columns = decomposition.columns(holder);
    const std::size_t first = decomposition.rows(slot->band).begin * row_length_;
    runs_.push_back(
        {values, {columns.begin - first, columns.end - first}, decomposition.mode_pitch(holder)});
  };

  if (decomposition.process_grid().in_shared_memory) {
    shared_.emplace(comm, count * sizeof(Complex));
    values_ = shared_->of<Complex>(comm.rank());
    std::uninitialized_fill_n(values_, count, Complex{});
    for (int group = 0; slot && group < decomposition.process_grid().groups; ++group)
      add_run(group,
              shared_->of<Complex>(decomposition.rank_of({slot->band, group})) +
                  first_mode_ * decomposition.mode_pitch({slot->band, group}));
    return;
  }
  private_values_.resize(count);
  values_ = private_values_.data();
  exchange_.emplace(
      comm, CommPlan(slot ? decomposition.routes_to_modes(slot->band) : Routes{}, comm.rank()),
      reinterpret_cast<Real *>(values_));
  for (const CommPlan::Segment &segment : exchange_->segments())
    add_run(static_cast<int>(segment.sender),
            reinterpret_cast<Complex *>(exchange_->at(segment.place)));
}

template <class Real> void Spectrum<Real>::tally(Traffic &traffic) const
{
  traffic.grid_bytes += bytes_of(private_values_, runs_) + (shared_ ? shared_->bytes() : 0);
  if (exchange_) exchange_->tally(traffic);
}

template class Spectrum<float>;
template class Spectrum<double>;

}    // namespace se1p
