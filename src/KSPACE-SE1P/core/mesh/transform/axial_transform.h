// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_AXIAL_TRANSFORM_H
#define SE1P_AXIAL_TRANSFORM_H

#include "core/math/fft.h"
#include "core/mesh/transform/pencils.h"
#include "core/mesh/transform/spectrum.h"

namespace se1p {

/// The unnormalised real transform along z of this rank's columns, between Pencils and Spectrum.
/// Two real columns go through one complex transform, for which FFTW has vectorised kernels.
template <class Real> class AxialTransform {
 public:
  using Complex = std::complex<Real>;

  /// For this many `columns` of so many `points`.
  AxialTransform(std::size_t columns, int points, int threads);

  void forward(const Pencils<Real> &pencils, const Spectrum<Real> &spectrum);
  void backward(const Spectrum<Real> &spectrum, const Pencils<Real> &pencils);

  std::size_t memory_bytes() const { return bytes_of(scratch_); }

 private:
  template <class Work> void for_blocks(const Spectrum<Real> &spectrum, Work work);
  std::size_t block_values() const { return pairs_ * pitch_; }

  int points_, threads_;
  int pairs_;    ///< of columns at a time
  std::ptrdiff_t pitch_;
  Buffer<Complex> scratch_;
  Fft<Real> forward_, backward_;
  LineKernels<Real> kernels_ = std::get<LineKernels<Real>>(line_kernels());
};

}    // namespace se1p

#endif
