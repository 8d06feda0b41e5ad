// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_TIP4P_WATER_H
#define SE1P_TIP4P_WATER_H

#include "pointers.h"

#include <array>
#include <string>

namespace LAMMPS_NS {

/// Four-site water: the oxygen's charge sits at M = O + (alpha / 2) (H1 + H2 - 2 O).
class Tip4pWater : protected Pointers {
 public:
  explicit Tip4pWater(class LAMMPS *lmp) : Pointers(lmp) {}

  /// Reads the model from the pair, bond and angle styles. `subject` begins each error.
  void init(const std::string &subject);

  struct Molecule {
    int oxygen;
    /// The nearest images of the two atoms after the oxygen, or -1 for one that is missing.
    std::array<int, 2> hydrogens;
  };
  Molecule molecule_of(int oxygen) const { return {oxygen, {find(oxygen, 0), find(oxygen, 1)}}; }
  bool has_hydrogens(const Molecule &molecule) const;
  /// Raises an error if it has not.
  void check(const Molecule &molecule) const;
  /// Whether this rank has both, which it need not for an outer ghost.
  bool is_whole(const Molecule &molecule) const;

  /// How much further than a cutoff between M sites the atoms of their molecules can be.
  double reach() const { return span; }

  /// From the oxygen to M, along an axis of the box.
  double offset(double *const *x, const Molecule &molecule, int axis) const
  {
    const auto &[o, h] = molecule;
    return 0.5 * alpha * ((x[h[0]][axis] - x[o][axis]) + (x[h[1]][axis] - x[o][axis]));
  }

  /// Calls add(atom, weight) to share out a force, energy or virial of M that the oxygen has got.
  template <class Add> void share_out(const Molecule &molecule, Add add) const
  {
    const double half = 0.5 * alpha;
    add(molecule.oxygen, -2.0 * half);
    for (const int i : molecule.hydrogens) add(i, half);
  }

  int type_oxygen = 0, type_hydrogen = 0;

 private:
  int find(int oxygen, int which) const;

  double alpha = 0.0, span = 0.0;
};

}    // namespace LAMMPS_NS

#endif
