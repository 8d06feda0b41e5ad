// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/fft.h"

#include <fftw3.h>

#include <array>
#include <mutex>
#include <set>
#include <stdexcept>

// These are in FFTW's threads libraries, and are null unless the caller has brought those in.
extern "C" {
__attribute__((weak)) int se1p_planner_threads() __asm__("fftw_planner_nthreads");
__attribute__((weak)) void se1p_set_planner_threads(int) __asm__("fftw_plan_with_nthreads");
__attribute__((weak)) int se1p_planner_threads_f() __asm__("fftwf_planner_nthreads");
__attribute__((weak)) void se1p_set_planner_threads_f(int) __asm__("fftwf_plan_with_nthreads");
}

#ifndef SE1P_FFTW_SINGLE
#pragma weak fftwf_plan_guru64_dft
#pragma weak fftwf_execute_dft
#pragma weak fftwf_destroy_plan
#endif

namespace se1p {
namespace {

/// Each precision of FFTW is a library of its own, with its own planner.
template <class Real> struct Fftw;

template <> struct Fftw<double> {
  using Handle = fftw_plan;
  static constexpr auto plan = fftw_plan_guru64_dft;
  static constexpr auto execute = fftw_execute_dft;
  static constexpr auto destroy = fftw_destroy_plan;
  static auto threads() { return &se1p_planner_threads; }
  static auto set_threads() { return &se1p_set_planner_threads; }
  static auto native(Complex *data) { return reinterpret_cast<fftw_complex *>(data); }
};

template <> struct Fftw<float> {
  using Handle = fftwf_plan;
  static constexpr auto plan = fftwf_plan_guru64_dft;
  static constexpr auto execute = fftwf_execute_dft;
  static constexpr auto destroy = fftwf_destroy_plan;
  static auto threads() { return &se1p_planner_threads_f; }
  static auto set_threads() { return &se1p_set_planner_threads_f; }
  static auto native(std::complex<float> *data) { return reinterpret_cast<fftwf_complex *>(data); }
};

}    // namespace

bool has_single_fft()
{
#ifdef SE1P_FFTW_SINGLE
  return true;
#else
  return false;
#endif
}

template <class Real> struct Fft<Real>::Plan {
  fftw_iodim64 transform, batch;
  int sign;
  Complex *in, *out;
  typename Fftw<Real>::Handle handle = nullptr;

  auto make(unsigned flags) const
  {
    return Fftw<Real>::plan(1, &transform, 1, &batch, Fftw<Real>::native(in),
                            Fftw<Real>::native(out), sign, flags);
  }

  /// Estimated plans are the same on every rank and in every run. Buffered ones would allocate, but
  /// large primes need them.
  void renew()
  {
    handle = make(FFTW_ESTIMATE | FFTW_NO_BUFFERING);
    if (!handle) handle = make(FFTW_ESTIMATE);
    if (!handle) throw std::runtime_error("FFTW could not plan a transform");
  }
};

/// The sole use of FFTW's planner, which is not re-entrant, for as long as it lives.
///
/// The planner is shared with the caller. LAMMPS with threaded FFTW gives it a number of threads,
/// and resets it whenever one of its own transforms is destroyed. All plans are then undefined, and
/// may be neither run nor destroyed. A reset also wipes FFTW's memory of what it has planned, by
/// which it is noticed.
template <class Real> class Fft<Real>::Planner {
 public:
  Planner() : lock_(shared().mutex)
  {
    if (!Fftw<Real>::set_threads()) return;
    // Before FFTW 3.3.9 the number cannot be asked for, and setting it might cause a reset.
    threads_ = Fftw<Real>::threads() ? Fftw<Real>::threads()() : 1;
    if (threads_ > 1) Fftw<Real>::set_threads()(1);

    alignas(64) static std::array<Complex, 2> unused;
    const Plan marker{{2, 977, 983}, {1, 0, 0}, FFTW_FORWARD, unused.data(), &unused[1]};
    auto known = marker.make(FFTW_ESTIMATE | FFTW_WISDOM_ONLY);
    if (!known) {
      for (Plan *plan : plans()) plan->renew();
      known = marker.make(FFTW_ESTIMATE);
    }
    Fftw<Real>::destroy(known);
  }
  ~Planner()
  {
    if (threads_ > 1) Fftw<Real>::set_threads()(threads_);
  }
  Planner(const Planner &) = delete;
  Planner &operator=(const Planner &) = delete;

  /// All that are alive.
  static std::set<Plan *> &plans() { return shared().plans; }

 private:
  struct Shared {
    std::mutex mutex;
    std::set<Plan *> plans;
  };
  /// Never destroyed, since a solver may outlive the static objects.
  static Shared &shared()
  {
    static auto *const all = new Shared;
    return *all;
  }

  std::lock_guard<std::mutex> lock_;
  int threads_ = 1;
};

template <class Real>
Fft<Real>::Fft(Direction direction, int size, int count, Complex *in, Strides in_strides,
               Complex *out, Strides out_strides)
{
  auto plan =
      std::make_unique<Plan>(Plan{{size, in_strides.element, out_strides.element},
                                  {count, in_strides.batch, out_strides.batch},
                                  direction == Direction::forward ? FFTW_FORWARD : FFTW_BACKWARD,
                                  in,
                                  out});
  const Planner planner;
  plan->renew();
  Planner::plans().insert(plan.get());
  plan_.reset(plan.release());
}

template <class Real> void Fft<Real>::renew_lost_plans()
{
  if (Fftw<Real>::set_threads()) const Planner planner;
}

template <class Real> void Fft<Real>::operator()(Complex *in, Complex *out) const
{
  Fftw<Real>::execute(plan_->handle, Fftw<Real>::native(in), Fftw<Real>::native(out));
}

template <class Real> void Fft<Real>::Destroy::operator()(Plan *plan) const
{
  const std::unique_ptr<Plan> owner(plan);
  const Planner planner;
  Planner::plans().erase(plan);
  Fftw<Real>::destroy(plan->handle);
}

template class Fft<float>;
template class Fft<double>;

}    // namespace se1p
