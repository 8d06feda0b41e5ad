// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef COMPUTE_CLASS
// clang-format off
ComputeStyle(SE1P/TABLE,ComputeSE1PTable);
// clang-format on
#else

#ifndef LMP_COMPUTE_SE1P_TABLE_H
#define LMP_COMPUTE_SE1P_TABLE_H

#include "analysis/map_tables.h"

#include "compute.h"
#include "update.h"

namespace LAMMPS_NS {

/// Shows a table of fix se1p/map as a global array, since a fix has only one of its own. The fix
/// adds and removes it.
class ComputeSE1PTable : public Compute {
 public:
  using Compute::Compute;

  void show(MapTable &table)
  {
    array_flag = 1;
    extarray = 0;
    size_array_rows = static_cast<int>(table.rows.size());
    size_array_cols = table.columns;
    array = table.rows.data();
  }

  void init() override {}
  void compute_array() override { invoked_array = update->ntimestep; }
};

}    // namespace LAMMPS_NS

#endif
#endif
