// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_OMP_BONDED_H
#define SE1P_OMP_BONDED_H

#include "pointers.h"

#include <string>

namespace LAMMPS_NS {

/// Some bonded styles add to the pair style's energy and virial. Their omp forms put per-atom
/// values into arrays that only an omp pair style sets up, and quartic/omp loses its part of the
/// totals too. A pair style of this package keeps them from giving wrong results with this.
class OmpBonded : protected Pointers {
 public:
  explicit OmpBonded(class LAMMPS *lmp) : Pointers(lmp) {}

  /// For init_style: replaces those that would go wrong by their serial forms. Collective.
  void init();

  /// For a step with per-atom values: ends in an error if a style could not be replaced.
  void check_per_atom() const;

 private:
  template <class Style>
  void replace(Style *&current, int types, void (Force::*create)(const std::string &, int),
               const std::string &category, const std::string &name);

  std::string kept;    ///< a sub-style of a hybrid, which is out of reach
};

}    // namespace LAMMPS_NS

#endif
