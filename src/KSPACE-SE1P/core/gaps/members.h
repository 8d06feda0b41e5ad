// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_MEMBERS_H
#define SE1P_MEMBERS_H

#include "core/search/bounds.h"

#include <cstdint>

namespace se1p {

/// This rank's share of some charges that belong together.
struct Members {
  const std::vector<std::uint32_t> &index;    ///< in the strengths and the fields
  const std::vector<Vec3> &positions;
  const Bounds &bounds;    ///< on all ranks
};

}    // namespace se1p

#endif
