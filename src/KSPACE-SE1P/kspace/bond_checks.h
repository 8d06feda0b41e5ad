// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_BOND_CHECKS_H
#define SE1P_BOND_CHECKS_H

#include "core/parallel/communicator.h"
#include "sites/charge_sites.h"

namespace LAMMPS_NS {

/// Checks that the bonds suit the boundaries. It needs no ghost atoms. All members are collective.
class BondChecks : protected Pointers {
 public:
  BondChecks(class LAMMPS *lmp, const SolverAxes &axes);

  /// Finds bonds that reach from one side of the system to the other along an open axis, as they do
  /// in a data file that was wrapped for a periodic box. It ends in an error if a few are split
  /// among many that are whole, and warns if that is less sure. A bond without a rest length is
  /// split only if it is longer than `cutoff`.
  void check_split_molecules(double cutoff, const std::string &subject) const;

  /// LAMMPS takes the nearest image of an atom to be the bonded one. So special_bonds works only if
  /// the pairs that it scales are less than half a period apart along a periodic axis.
  /// Returns the largest such distance if it is not, and zero otherwise.
  double overlong_special_pair(const se1p::UnitCell &cell, int axis) const;

 private:
  /// A bond with the places of its two atoms, along the solver's axes.
  struct Span {
    int type;
    std::array<tagint, 2> tags;
    std::array<se1p::Vec3, 2> places;
  };

  double rest_length(int type) const;

  SolverAxes axes;
  se1p::Communicator ranks;
  std::vector<Span> bonds;    ///< this rank's share; with newton off, each occurs twice
};

}    // namespace LAMMPS_NS

#endif
