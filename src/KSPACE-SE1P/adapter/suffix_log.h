// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SUFFIX_LOG_H
#define SE1P_SUFFIX_LOG_H

// What the log says about the suffix simd.

namespace LAMMPS_NS {

class Fix;
class LAMMPS;

bool suffix_is_simd(const LAMMPS &lammps);

/// Names the pair styles that are not simd ones, if the suffix is on or another pair style is one.
/// Each internal fix of this package has such an object, and the first of them writes the line.
class StockStylesLine {
 public:
  void init(LAMMPS *lmp, const Fix &owner);
  void post_run() { written = false; }

 private:
  bool written = false;    ///< in this run: rerun initializes the fixes for each frame
};

}    // namespace LAMMPS_NS

#endif
