// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_SPLIT_MOLECULES_H
#define SE1P_SPLIT_MOLECULES_H

#include "adapter/bond_spans.h"

namespace LAMMPS_NS {

/// Finds bonds that reach from one side of the system to the other along an open axis, as they do
/// in a data file that was wrapped for a periodic box.
class SplitMolecules : protected Pointers {
 public:
  explicit SplitMolecules(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Ends in an error if a few bonds are split among many that are whole, and warns if that is less
  /// sure. A bond without a rest length is split only if it is longer than `cutoff`. Collective.
  void check(const std::vector<BondSpan> &bonds, const SolverAxes &axes, double cutoff,
             const std::string &subject) const;

 private:
  double rest_length(int type) const;
};

}    // namespace LAMMPS_NS

#endif
