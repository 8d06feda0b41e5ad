// SPDX-License-Identifier: GPL-2.0-or-later

// The parameters of the stock many-body styles, which have read their files. Those write nothing to
// a restart file, so they are read from the objects. Each function is empty if the object is not
// laid out as expected.

#ifndef SE1P_MANY_BODY_NUMBERS_H
#define SE1P_MANY_BODY_NUMBERS_H

#include "core/many_body/rebo.h"
#include "core/many_body/tersoff.h"

#include <optional>

namespace LAMMPS_NS {

class Pair;

/// By type, from zero. It is negative for a type that has none.
std::vector<int> elements_of(const Pair &stock, int types);

/// Without the shift.
std::optional<se1p::Tersoff> tersoff_of(Pair &stock, int types);

/// Without what the arguments of the style set.
std::optional<se1p::Rebo> rebo_of(const Pair &stock);

}    // namespace LAMMPS_NS

#endif
