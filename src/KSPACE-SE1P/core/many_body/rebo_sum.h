// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_REBO_SUM_H
#define SE1P_REBO_SUM_H

#include "core/many_body/many_body_sum.h"
#include "core/many_body/rebo.h"

#include <memory>

namespace se1p {

/// All of REBO or AIREBO, except the far_forces. The usual bonds go to the kernel in batches, and
/// the others are summed one by one. So are all of them when values by atom are asked for.
std::unique_ptr<ManyBodySum> make_rebo_sum(const Rebo &potential, int threads);

}    // namespace se1p

#endif
