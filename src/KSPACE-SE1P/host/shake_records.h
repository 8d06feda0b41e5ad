// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SHAKE_RECORDS_H
#define SE1P_SHAKE_RECORDS_H

#include "core/shake/shake_kernel.h"

namespace LAMMPS_NS {

struct ShakeRecord {
  se1p::ShakeShape shape;
  std::array<int, 4> atoms, images;
  std::array<int, 3> types;    ///< of the bonds; the last of a triangle is that of its angle
};

/// Reads the cluster of atom `i` from the values with which a stock fix shake would send that atom
/// to another rank. Returns whether they make sense, and `i` is this rank's first atom of a
/// cluster.
bool read_shake_record(const class LAMMPS &lammps, class Fix &stock, int i, ShakeRecord &record);

}    // namespace LAMMPS_NS

#endif
