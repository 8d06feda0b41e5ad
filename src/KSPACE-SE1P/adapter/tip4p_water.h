// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TIP4P_WATER_H
#define SE1P_TIP4P_WATER_H

#include "pointers.h"

#include <array>

namespace LAMMPS_NS {

/// Four-site water: the oxygen's charge sits at M = O + (alpha / 2) (H1 + H2 - 2 O).
class Tip4pWater : protected Pointers {
 public:
  explicit Tip4pWater(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Reads the model from the pair, bond and angle styles. `subject` begins each error.
  void init(const std::string &subject);

  using Hydrogens = std::array<int, 2>;
  /// The nearest images of the two atoms after the oxygen, or -1 for one that is missing.
  Hydrogens nearest(int oxygen) const { return {find(oxygen, 0), find(oxygen, 1)}; }
  bool are_hydrogens(const Hydrogens &found) const;
  /// Raises an error if they are not.
  void check(int oxygen, const Hydrogens &found) const;
  /// Whether this rank has both, which it need not for an outer ghost.
  bool is_whole(int oxygen, const Hydrogens &found) const;

  /// From the oxygen to M, along an axis of the box.
  double offset(double *const *x, int oxygen, const Hydrogens &h, int axis) const
  {
    return 0.5 * alpha * ((x[h[0]][axis] - x[oxygen][axis]) + (x[h[1]][axis] - x[oxygen][axis]));
  }

  int type_oxygen = 0;
  int type_hydrogen = 0;
  double alpha = 0.0;

 private:
  int find(int oxygen, int which) const;
};

}    // namespace LAMMPS_NS

#endif
