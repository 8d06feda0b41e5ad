// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_AXIAL_TRANSFORM_H
#define SE1P_AXIAL_TRANSFORM_H

#include "core/math/fft.h"
#include "core/transform/pencils.h"
#include "core/transform/spectrum.h"

namespace se1p {

/// The unnormalised real transform along z of this rank's columns, between Pencils and Spectrum.
/// Two real columns go through one complex transform, for which FFTW has vectorised kernels.
class AxialTransform {
 public:
  /// For this many `columns` of so many `points`.
  AxialTransform(std::size_t columns, int points, int threads);

  void forward(const Pencils &pencils, const Spectrum &spectrum);
  void backward(const Spectrum &spectrum, const Pencils &pencils);

  std::size_t memory_bytes() const { return bytes_of(scratch_); }

 private:
  template <class Work> void for_blocks(const Range &columns, Work work);
  std::size_t block_values() const { return pairs_ * pitch_; }

  int points_, threads_;
  int pairs_;    ///< of columns at a time
  std::ptrdiff_t pitch_;
  Buffer<Complex> scratch_;
  Fft forward_, backward_;
};

}    // namespace se1p

#endif
