// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LONGER_GHOSTS_H
#define SE1P_LONGER_GHOSTS_H

#include "pointers.h"

namespace LAMMPS_NS {

/// Asks for the ghost atoms that a Coulomb cutoff beyond the user's needs.
class LongerGhosts : protected Pointers {
 public:
  explicit LongerGhosts(class LAMMPS *lmp) : Pointers(lmp) {}

  /// The longest cutoff that LAMMPS can keep ghosts for.
  double longest_cutoff() const;
  /// Adds an internal fix if `cutoff` is the longer.
  void set(double cutoff, double users_cutoff);
  /// Removes that fix.
  void retire();

 private:
  /// How much further than the cutoff the ghosts must reach.
  double margin() const;
};

}    // namespace LAMMPS_NS

#endif
