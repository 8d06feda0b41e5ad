// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MORE_STYLES_H
#define SE1P_MORE_STYLES_H

#include "twins.h"

namespace se1p::testing {

/// The stock styles with a simd twin that StockStyle does not list, apart from pair style table and
/// those for MSM. Most are tabulated.
std::vector<StockStyle> more_styles();

}    // namespace se1p::testing

#endif
