// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_COULOMB_PAIRS_H
#define SE1P_COULOMB_PAIRS_H

#include "pointers.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

class Pair;

/// The pair styles that do the real-space sum: the pair style itself, or sub-styles of a hybrid.
class CoulombPairs : protected Pointers {
 public:
  explicit CoulombPairs(class LAMMPS *lmp) : Pointers(lmp) {}

  struct Style {
    Pair *pair;
    std::string name;
  };

  std::vector<Style> styles() const;

  /// The name of a style that cannot take up a new g_ewald within a run; empty if all can.
  std::string unable_to_restart() const;
  /// Makes them all read g_ewald from the kspace style again.
  void restart() const;
  /// The same for one style, which need not be in use.
  void restart(Pair &pair) const;

  /// Turns off Coulomb tables that would start beyond the cutoff, as the default one does in some
  /// units: LAMMPS would use them all the same, with far too few points. Returns whether any was.
  bool drop_misplaced_tables(double cutoff) const;

  /// The value of pair_modify tabinner.
  static double table_start(const Pair &pair);
};

}    // namespace LAMMPS_NS

#endif
