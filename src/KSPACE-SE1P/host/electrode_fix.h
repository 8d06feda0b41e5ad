// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_ELECTRODE_FIX_H
#define SE1P_ELECTRODE_FIX_H

#include "pointers.h"

#include <optional>

namespace LAMMPS_NS {

class Fix;

/// What is private to a fix of the ELECTRODE package, as far as it shows from outside.
class ElectrodeFix : protected Pointers {
 public:
  ElectrodeFix(class LAMMPS *lmp, Fix &fix) : Pointers(lmp), fix(fix) {}

  /// Whether it has the keyword ffield.
  bool has_finite_field() const;

  /// Has it solve once more, and returns the total charge that results. The charges are then put
  /// back. Empty unless the fix has raised `solves`, by asking the kspace style for potentials.
  /// Collective.
  std::optional<double> total_after_solve(const bigint &solves) const;

  /// For its energy, the fix reads a list of this rank's electrode atoms, which it makes when it
  /// solves. These note that it has, and say whether there are now more atoms, or may be.
  void note_listed_atoms() const;
  bool has_unlisted_atoms() const;

 private:
  int own_atoms() const;

  Fix &fix;
};

}    // namespace LAMMPS_NS

#endif
