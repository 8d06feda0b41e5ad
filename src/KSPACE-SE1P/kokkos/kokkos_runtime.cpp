// SPDX-License-Identifier: GPL-2.0-or-later

#include "kokkos/kokkos_runtime.h"

#include <Kokkos_Core.hpp>

#include <cstdlib>
#include <mutex>

namespace se1p {

void ensure_kokkos(int threads)
{
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (Kokkos::is_initialized()) return;
#if KOKKOS_VERSION >= 30700
  Kokkos::initialize(Kokkos::InitializationSettings().set_num_threads(threads));
#else
  Kokkos::initialize(Kokkos::InitArguments(threads));
#endif
  std::atexit([] {
    if (Kokkos::is_initialized()) Kokkos::finalize();
  });
}

}    // namespace se1p
