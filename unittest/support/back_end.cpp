// SPDX-License-Identifier: GPL-2.0-or-later

#include "support/back_end.h"

#ifdef SE1P_KOKKOS
#include "kokkos/kokkos_gridder.h"
#endif

namespace se1p::testing {

#ifdef SE1P_KOKKOS
const GridderFactory tested_gridder = make_kokkos_gridder;
const char *const tested_suffix = "/kk";
#else
const GridderFactory tested_gridder = make_simd_gridder;
const char *const tested_suffix = "";
#endif

const char *const plugin_folder = SE1P_PLUGIN_DIR;

}    // namespace se1p::testing
