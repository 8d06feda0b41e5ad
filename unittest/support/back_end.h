// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BACK_END_H
#define SE1P_BACK_END_H

#include "core/gridding/gridder.h"
#ifdef SE1P_KOKKOS
#include "kokkos/kokkos_gridder.h"
#endif

namespace se1p::testing {

// The back end that this build adds, and so tests.
#ifdef SE1P_KOKKOS
constexpr GridderFactory tested_gridder = make_kokkos_gridder;
constexpr const char *tested_style = "se1p/kk";
#else
constexpr GridderFactory tested_gridder = make_simd_gridder;
constexpr const char *tested_style = "se1p";
#endif

}    // namespace se1p::testing

#endif
