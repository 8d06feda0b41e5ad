// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_FFT_H
#define SE1P_FFT_H

#include "core/math/numerics.h"

#include <memory>

namespace se1p {

enum class Direction { forward, backward };

/// Whether FFTW was found in single precision too. If not, no Fft<float> may be made.
bool has_single_fft();

/// A batch of unnormalised one-dimensional complex transforms from one buffer to another.
template <class Real> class Fft {
 public:
  using Complex = std::complex<Real>;

  /// Element i of transform b is at [i * element + b * batch].
  struct Strides {
    std::ptrdiff_t element;
    std::ptrdiff_t batch;
  };

  /// The buffers only show the planner the alignment; they are not touched.
  Fft(Direction direction, int size, int count, Complex *in, Strides in_strides, Complex *out,
      Strides out_strides);

  /// May run in several threads at once. The buffers are aligned like those given when planning.
  void operator()(Complex *in, Complex *out) const;

  /// A caller that uses FFTW's threads may have made all plans undefined. Call this before running
  /// any, whenever the caller has had control. It costs nothing with any other caller.
  static void renew_lost_plans();

 private:
  struct Plan;
  class Planner;
  struct Destroy {
    void operator()(Plan *plan) const;
  };
  std::unique_ptr<Plan, Destroy> plan_;
};

/// A row length of at least `size` that starts rows on cache lines and spreads them over its sets.
constexpr std::size_t row_pitch(std::size_t size)
{
  const std::size_t pitch = round_up<std::size_t>(size, 4);
  return pitch % 8 == 0 && pitch > 16 ? pitch + 4 : pitch;
}

}    // namespace se1p

#endif
