// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/fft.h"

#include <fftw3.h>

#include <array>
#include <mutex>
#include <set>
#include <stdexcept>

// These are in FFTW's threads library, and are null unless the caller has brought that in.
extern "C" {
__attribute__((weak)) int se1p_planner_threads() __asm__("fftw_planner_nthreads");
__attribute__((weak)) void se1p_set_planner_threads(int) __asm__("fftw_plan_with_nthreads");
}

namespace se1p {
namespace {

fftw_complex *native(Complex *data) { return reinterpret_cast<fftw_complex *>(data); }

}    // namespace

struct Fft::Plan {
  fftw_iodim64 transform, batch;
  int sign;
  Complex *in, *out;
  fftw_plan handle = nullptr;

  fftw_plan make(unsigned flags) const
  {
    return fftw_plan_guru64_dft(1, &transform, 1, &batch, native(in), native(out), sign, flags);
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
class Fft::Planner {
 public:
  Planner() : lock_(shared().mutex)
  {
    if (!se1p_set_planner_threads) return;
    // Before FFTW 3.3.9 the number cannot be asked for, and setting it might cause a reset.
    threads_ = se1p_planner_threads ? se1p_planner_threads() : 1;
    if (threads_ > 1) se1p_set_planner_threads(1);

    alignas(64) static std::array<Complex, 2> unused;
    const Plan marker{{2, 977, 983}, {1, 0, 0}, FFTW_FORWARD, unused.data(), &unused[1]};
    fftw_plan known = marker.make(FFTW_ESTIMATE | FFTW_WISDOM_ONLY);
    if (!known) {
      for (Plan *plan : plans()) plan->renew();
      known = marker.make(FFTW_ESTIMATE);
    }
    fftw_destroy_plan(known);
  }
  ~Planner()
  {
    if (threads_ > 1) se1p_set_planner_threads(threads_);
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

Fft::Fft(Direction direction, int size, int count, Complex *in, Strides in_strides, Complex *out,
         Strides out_strides)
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

void Fft::renew_lost_plans()
{
  if (se1p_set_planner_threads) const Planner planner;
}

void Fft::operator()(Complex *in, Complex *out) const
{
  fftw_execute_dft(plan_->handle, native(in), native(out));
}

void Fft::Destroy::operator()(Plan *plan) const
{
  const std::unique_ptr<Plan> owner(plan);
  const Planner planner;
  Planner::plans().erase(plan);
  fftw_destroy_plan(plan->handle);
}

}    // namespace se1p
