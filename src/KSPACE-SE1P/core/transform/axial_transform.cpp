// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/transform/axial_transform.h"

#include "core/parallel/threads.h"

namespace se1p {

// Without columns it is never run, and needs no room for one.
AxialTransform::AxialTransform(std::size_t columns, int points, int threads) :
    points_(columns > 0 ? points : 1), threads_(threads),
    pairs_(static_cast<int>(std::clamp<std::size_t>(((columns + 1) / 2 + threads - 1) / threads, 1,
                                                    points <= 128 ? 8 : 4))),
    pitch_(static_cast<std::ptrdiff_t>(row_pitch(points_))), scratch_(2 * block_values() * threads),
    forward_(Fft::Direction::forward, points_, pairs_, scratch_.data(), {1, pitch_},
             &scratch_[block_values()], {1, pitch_}),
    backward_(Fft::Direction::backward, points_, pairs_, &scratch_[block_values()], {1, pitch_},
              scratch_.data(), {1, pitch_})
{
}

/// Calls work(first, count, lines, modes) for blocks of columns, counted from this rank's first.
template <class Work> void AxialTransform::for_blocks(const Range &columns, Work work)
{
  const std::size_t block = 2 * static_cast<std::size_t>(pairs_);
  in_parallel(threads_, [&](int part) {
    Complex *lines = &scratch_[2 * block_values() * part];
    const Range blocks = share_of((columns.size() + block - 1) / block, part, threads_);
    for (std::size_t first = blocks.begin * block; first < blocks.end * block; first += block)
      work(first, std::min(block, columns.size() - first), lines, lines + block_values());
  });
}

// With Z the transform of a + i b, those of a and b are (Z_m + Z*_-m) / 2 and (Z_m - Z*_-m) / 2i.

void AxialTransform::forward(const Pencils &pencils, const Spectrum &spectrum)
{
  for_blocks(spectrum.columns(),
             [&](std::size_t first, std::size_t count, Complex *lines, Complex *modes) {
               std::fill_n(lines, block_values(), Complex{});
               const std::size_t column = spectrum.columns().begin + first;
               pencils.read({column, column + count}, lines, pitch_);
               forward_(lines, modes);
               for (int mode = 0; mode <= points_ / 2; ++mode) {
                 Complex *out = spectrum.by_columns(mode) + first;
                 const Complex *plus = modes + mode,
                               *minus = modes + (mode == 0 ? 0 : points_ - mode);
                 for (std::size_t c = 0; c < count; c += 2, plus += pitch_, minus += pitch_) {
                   __builtin_prefetch(out + c + count,
                                      1);    // rows are too many for the hardware to follow
                   const Complex sum = 0.5 * (*plus + *minus), difference = 0.5 * (*plus - *minus);
                   out[c] = {sum.real(), difference.imag()};
                   out[c + 1] = {sum.imag(), -difference.real()};
                 }
               }
             });
}

void AxialTransform::backward(const Spectrum &spectrum, const Pencils &pencils)
{
  for_blocks(spectrum.columns(),
             [&](std::size_t first, std::size_t count, Complex *lines, Complex *modes) {
               for (int mode = 0; mode <= points_ / 2; ++mode) {
                 const Complex *in = spectrum.by_columns(mode) + first;
                 Complex *plus = modes + mode, *minus = modes + (mode == 0 ? 0 : points_ - mode);
                 for (std::size_t c = 0; c < count; c += 2, plus += pitch_, minus += pitch_) {
                   __builtin_prefetch(in + c + count);
                   const Complex a = in[c], b = in[c + 1];
                   *minus = {a.real() + b.imag(), b.real() - a.imag()};
                   *plus = {a.real() - b.imag(), b.real() + a.imag()};
                 }
               }
               backward_(modes, lines);
               const std::size_t column = spectrum.columns().begin + first;
               pencils.write({column, column + count}, lines, pitch_);
             });
}

}    // namespace se1p
