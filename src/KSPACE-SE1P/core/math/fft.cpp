// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/fft.h"

#include <fftw3.h>

#include <mutex>
#include <stdexcept>

namespace se1p {
namespace {

/// FFTW's planner is not re-entrant, and a process may run several solvers.
std::mutex planner_mutex;

fftw_complex *native(Complex *data) { return reinterpret_cast<fftw_complex *>(data); }

}    // namespace

Fft::Fft(Direction direction, int size, int count, Complex *in, Strides in_strides, Complex *out,
         Strides out_strides)
{
  const fftw_iodim64 transform{size, in_strides.element, out_strides.element};
  const fftw_iodim64 batch{count, in_strides.batch, out_strides.batch};
  // Estimated plans are the same on every rank and in every run. Buffered ones would allocate.
  const unsigned flags = FFTW_ESTIMATE | FFTW_NO_BUFFERING;
  const int sign = direction == Direction::forward ? FFTW_FORWARD : FFTW_BACKWARD;
  fftw_plan plan = nullptr;
  {
    const std::lock_guard lock(planner_mutex);
    for (const unsigned attempt :
         {flags, flags & ~FFTW_NO_BUFFERING})    // large primes need buffers
      if (!plan)
        plan =
            fftw_plan_guru64_dft(1, &transform, 1, &batch, native(in), native(out), sign, attempt);
  }
  if (!plan) throw std::runtime_error("FFTW could not plan a transform");
  plan_.reset(plan);
}

void Fft::operator()(Complex *in, Complex *out) const
{
  fftw_execute_dft(plan_.get(), native(in), native(out));
}

void Fft::Destroy::operator()(fftw_plan_s *plan) const
{
  const std::lock_guard lock(planner_mutex);
  fftw_destroy_plan(plan);
}

}    // namespace se1p
