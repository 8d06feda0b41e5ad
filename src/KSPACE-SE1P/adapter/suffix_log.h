// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SUFFIX_LOG_H
#define SE1P_SUFFIX_LOG_H

// What the log says about the suffix simd.

namespace LAMMPS_NS {

class Fix;
class LAMMPS;

bool suffix_is_simd(const LAMMPS &lammps);

/// Names the pair styles that are not simd ones, if the suffix is on or another pair style is one.
/// Each internal fix of this package calls it in its init, and the first of them writes the line.
void log_stock_pair_styles(LAMMPS *lmp, const Fix &caller);

}    // namespace LAMMPS_NS

#endif
