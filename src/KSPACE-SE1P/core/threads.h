// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_THREADS_H
#define SE1P_THREADS_H

#ifdef _OPENMP
#include <omp.h>
#endif

namespace se1p {

/// This thread's number within the innermost parallel region.
inline int thread_index()
{
#ifdef _OPENMP
  return omp_get_thread_num();
#else
  return 0;
#endif
}

}    // namespace se1p

#endif
