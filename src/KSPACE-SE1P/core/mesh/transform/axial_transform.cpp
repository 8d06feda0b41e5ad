// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/transform/axial_transform.h"

#include "core/parallel/threads.h"

namespace se1p {

// Without columns it is never run, and needs no room for one.
template <class Real>
AxialTransform<Real>::AxialTransform(std::size_t columns, int points, int threads) :
    points_(columns > 0 ? points : 1), threads_(threads),
    pairs_(static_cast<int>(std::clamp<std::size_t>(((columns + 1) / 2 + threads - 1) / threads, 1,
                                                    points <= 128 ? 8 : 4))),
    pitch_(static_cast<std::ptrdiff_t>(row_pitch(points_))), scratch_(2 * block_values() * threads),
    forward_(Direction::forward, points_, pairs_, scratch_.data(), {1, pitch_},
             &scratch_[block_values()], {1, pitch_}),
    backward_(Direction::backward, points_, pairs_, &scratch_[block_values()], {1, pitch_},
              scratch_.data(), {1, pitch_})
{
}

/// Calls work(columns, lines, block) for a few of this rank's columns at a time.
template <class Real>
template <class Work>
void AxialTransform<Real>::for_blocks(const Spectrum<Real> &spectrum, Work work)
{
  const Range columns = spectrum.columns();
  const std::size_t block = 2 * static_cast<std::size_t>(pairs_);
  share_jobs(threads_, parts_of(columns.size(), block), [&](std::size_t job, int thread) {
    Complex *lines = &scratch_[2 * block_values() * thread];
    const std::size_t first = job * block, count = std::min(block, columns.size() - first);
    work(Range{columns.begin + first, columns.begin + first + count}, lines,
         ModeBlock<Real>{lines + block_values(), spectrum.by_columns(0) + first,
                         static_cast<std::size_t>(pitch_), spectrum.pitch(), (count + 1) / 2,
                         static_cast<std::size_t>(points_)});
  });
}

template <class Real>
void AxialTransform<Real>::forward(const Pencils<Real> &pencils, const Spectrum<Real> &spectrum)
{
  for_blocks(spectrum, [&](const Range &columns, Complex *lines, const ModeBlock<Real> &block) {
    std::fill_n(lines, block_values(), Complex{});
    pencils.read(columns, lines, pitch_);
    forward_(lines, block.mixed);
    kernels_.split_modes(block);
  });
}

template <class Real>
void AxialTransform<Real>::backward(const Spectrum<Real> &spectrum, const Pencils<Real> &pencils)
{
  for_blocks(spectrum, [&](const Range &columns, Complex *lines, const ModeBlock<Real> &block) {
    kernels_.mix_modes(block);
    backward_(block.mixed, lines);
    pencils.write(columns, lines, pitch_);
  });
}

template class AxialTransform<float>;
template class AxialTransform<double>;

}    // namespace se1p
