// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BACK_END_H
#define SE1P_BACK_END_H

// All that differs between the builds of the tests. Since it is settled when they are linked, the
// builds can share their other objects through ccache.

#include "core/mesh/gridding/gridder.h"

namespace se1p::testing {

// The back end that this build adds, and so tests.
extern const GridderFactory tested_gridder;
/// For the name of a kspace style.
extern const char *const tested_suffix;

extern const char *const plugin_folder;

}    // namespace se1p::testing

#endif
