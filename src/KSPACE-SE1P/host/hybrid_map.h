// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_HYBRID_MAP_H
#define SE1P_HYBRID_MAP_H

#include "core/pairs/pair_sites.h"

#include <optional>

namespace LAMMPS_NS {

class Force;
class Pair;

/// The pairs of types that a hybrid has given to one of its sub-styles, mixed ones included. It
/// need not have been initialized. A style that is not in a hybrid has all.
///
/// Empty if this LAMMPS stores them in a way that is not known.
std::optional<se1p::TypePairs> types_in_hybrid(Force &force, const Pair &style, int types);

}    // namespace LAMMPS_NS

#endif
